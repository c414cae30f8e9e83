// Package cli has what the example programs share: reading files as people save
// them, running a batch, and showing errors and progress.
package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"runtime/debug"
	"strings"
	"syscall"
	"unicode"

	"github.com/kleene/kleene"
	"github.com/kleene/kleene/examples/internal/guess"
)

// Status is an exit code.
type Status int

// The exit codes, as those of cmp.
const (
	OK          Status = 0
	No          Status = 1
	Trouble     Status = 2
	Interrupted Status = 130
)

// Env is the surroundings of a program, which tests can replace.
type Env struct {
	Context context.Context
	Args    []string
	In      io.Reader
	Out     io.Writer
	Err     io.Writer
	// Terminal is whether Err is one, and can show progress.
	Terminal bool
	// Guesses is set for a subcommand of kleene, which works out the syntax unless a flag names it.
	Guesses bool
}

// softMemoryLimit is where the garbage collector starts to work harder.
const softMemoryLimit = 500 << 20

// heapGrowth is in percent. Most heaps are so small that at the default of 100 a fifth
// of the time goes into collecting them.
const heapGrowth = 300

// Main runs a program in the real surroundings and exits. An interrupt ends the context.
func Main(run func(Env) Status) {
	if os.Getenv("GOMEMLIMIT") == "" {
		debug.SetMemoryLimit(softMemoryLimit)
	}
	if os.Getenv("GOGC") == "" {
		debug.SetGCPercent(heapGrowth)
	}
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	context.AfterFunc(ctx, stop) // a second interrupt kills
	os.Exit(int(run(Env{Context: ctx, Args: os.Args[1:], In: os.Stdin, Out: os.Stdout, Err: os.Stderr, Terminal: isTerminal(os.Stderr)})))
}

func isTerminal(f *os.File) bool {
	info, err := f.Stat()
	return err == nil && info.Mode()&os.ModeCharDevice != 0
}

// Finish writes a program's output, and returns status, or Trouble if that fails.
func (env Env) Finish(output string, status Status) Status {
	if _, err := io.WriteString(env.Out, output); err != nil {
		return env.Fail(err)
	}
	return status
}

// Fail reports an error and returns the status for it.
func (env Env) Fail(err error) Status {
	if errors.Is(err, context.Canceled) {
		fmt.Fprintln(env.Err, "interrupted")
		return Interrupted
	}
	fmt.Fprint(env.Err, Describe(err))
	if errors.Is(err, guess.ErrInexact) {
		env.Hint("if the pattern and every text are ASCII, that makes no difference, and a translation takes -assume ascii")
	}
	if errors.Is(err, kleene.ErrLimit) && strings.Contains(err.Error(), "steps") && !errors.As(err, &hopeless{}) {
		env.Hint("-steps raises the limit, as in -steps 3e9")
	}
	return Trouble
}

// A hopeless error is one that more steps would most likely only give later.
type hopeless struct{ error }

// AsHopeless returns err, for which Fail then does not advise more steps.
func AsHopeless(err error) error {
	if err == nil {
		return nil
	}
	return hopeless{err}
}

// Unwrap returns the error itself.
func (h hopeless) Unwrap() error { return h.error }

// Hint gives a line of advice.
func (env Env) Hint(format string, args ...any) { fmt.Fprintf(env.Err, "hint: "+format+"\n", args...) }

// Describe writes an error on one line and, if it has a place, the text around
// that with a caret under it.
func Describe(err error) string {
	var syntax *kleene.SyntaxError
	if !errors.As(err, &syntax) {
		return err.Error() + "\n"
	}
	const reach = 36 // characters shown on each side
	from := max(0, syntax.Offset-4*(reach+2))
	to := min(len(syntax.Text), syntax.Offset+4*(reach+2))
	before := visible(syntax.Text[from:syntax.Offset])
	after := visible(syntax.Text[syntax.Offset:to])
	if len(before) > reach {
		before = append([]rune("…"), before[len(before)-reach:]...)
	}
	if len(after) > reach {
		after = append(after[:reach], '…')
	}
	indent := 0
	for _, r := range before {
		indent += columns(r)
	}
	return fmt.Sprintf("%v\n  %s%s\n  %s^\n", err, string(before), string(after), strings.Repeat(" ", indent))
}

func visible(text string) []rune {
	return []rune(strings.Map(func(r rune) rune {
		if unicode.IsPrint(r) {
			return r
		}
		return ' '
	}, text))
}

// columns estimates the width of r on a terminal.
func columns(r rune) int {
	switch {
	case unicode.Is(unicode.Mn, r):
		return 0
	case unicode.In(r, unicode.Han, unicode.Hangul, unicode.Hiragana, unicode.Katakana):
		return 2
	}
	return 1
}
