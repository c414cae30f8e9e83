package cli

import (
	"context"
	"fmt"
	"io"
	"iter"
	"time"
)

// Outcome is what one line of a batch gave.
type Outcome struct {
	Output string // for standard output, without the end of the line
	// Remarks are for standard error, where they get the number of the line.
	Remarks []string
	// Hints are whole lines for standard error, each written only the first time.
	Hints []string
	// Reading, unless "", says how the line was read. It is written where it changes.
	Reading string
	// Status is No for a line that fails a check.
	Status Status
	Err    error
}

// backlog is how far the work may run ahead of a slow line.
const backlog = 256

// Batch applies work to each line, several at once, and writes the outcomes in
// order as they come. A line that fails is reported with its number, and the rest
// go on. When the context ends, the lines already written stay.
func (env Env) Batch(lines iter.Seq2[string, error], jobs int, work func(ctx context.Context, line string) Outcome) Status {
	ctx, cancel := context.WithCancel(env.Context)
	defer cancel()
	pending := make(chan chan Outcome, backlog+jobs)
	running := make(chan struct{}, jobs)
	var readErr error
	go func() {
		defer close(pending)
		for line, err := range lines {
			readErr = err
			if err != nil {
				return
			}
			outcome := make(chan Outcome, 1)
			select {
			case pending <- outcome:
			case <-ctx.Done():
				return
			}
			running <- struct{}{}
			go func() {
				outcome <- work(ctx, line)
				<-running
			}()
		}
	}()
	progress := env.NewProgress()
	status := OK
	defer progress.Clear()
	hinted := map[string]bool{}
	reading := ""
	for number := 1; ; number++ {
		var next chan Outcome
		select {
		case next = <-pending:
		case <-ctx.Done():
			// Lines that are done already are still written.
			if len(pending) > 0 {
				next = <-pending
			}
		}
		var outcome Outcome
		if next != nil {
			outcome = <-next
		}
		progress.Clear()
		if outcome.Reading != "" && outcome.Reading != reading {
			reading = outcome.Reading
			env.tell(number, reading)
		}
		switch {
		case ctx.Err() != nil && (next == nil || outcome.Err != nil):
			fmt.Fprintf(env.Err, "interrupted after %d lines\n", number-1)
			return Interrupted
		case next == nil && readErr != nil:
			return env.Fail(fmt.Errorf("line %d: %w", number, readErr))
		case next == nil:
			return status
		case outcome.Err != nil:
			status = env.Fail(fmt.Errorf("line %d: %w", number, outcome.Err))
		}
		status = max(status, outcome.Status)
		env.remark(number, outcome, hinted)
		if _, err := io.WriteString(env.Out, outcome.Output+"\n"); err != nil {
			return env.Fail(err)
		}
		if len(pending) > 0 {
			progress.Show("%d lines done", number)
		}
	}
}

func (env Env) tell(number int, reading string) {
	if number > 1 {
		reading = fmt.Sprintf("from line %d: %s", number, reading)
	}
	fmt.Fprintln(env.Err, reading)
}

func (env Env) remark(number int, outcome Outcome, hinted map[string]bool) {
	for _, remark := range outcome.Remarks {
		fmt.Fprintf(env.Err, "line %d: %s\n", number, remark)
	}
	for _, hint := range outcome.Hints {
		if !hinted[hint] {
			hinted[hint] = true
			fmt.Fprint(env.Err, hint)
		}
	}
}

// Progress is a line on a terminal that says how far a long run has come.
type Progress struct {
	env     Env
	started time.Time
	shown   bool
}

// quietStart is how long a run goes before it counts as long.
const quietStart = 500 * time.Millisecond

// NewProgress starts the clock of a run.
func (env Env) NewProgress() *Progress { return &Progress{env: env, started: time.Now()} }

// Show replaces the line, if standard error is a terminal and the run is long.
func (p *Progress) Show(format string, args ...any) {
	if p.env.Terminal && time.Since(p.started) >= quietStart {
		fmt.Fprintf(p.env.Err, "\r%s\x1b[K", fmt.Sprintf(format, args...))
		p.shown = true
	}
}

// Clear removes the line, to make way for other output.
func (p *Progress) Clear() {
	if p.shown {
		fmt.Fprint(p.env.Err, "\r\x1b[K")
		p.shown = false
	}
}
