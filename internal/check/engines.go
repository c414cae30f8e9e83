package check

import (
	_ "embed"
	"encoding/json"
	"errors"
	"io"
	"os/exec"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/kleene/kleene/parse"
)

var (
	//go:embed engines.py
	pythonScript string
	//go:embed engines.js
	nodeScript string
)

// A Match has the byte offsets of all its groups, with -1 for those that are not set.
type Match []int

// A Question asks an engine what a pattern does on some texts.
type Question struct {
	Engine, Pattern string
	Texts           []string
	// Patient lets the engine work on a text for far longer than any linear search takes.
	Patient bool
}

// An Answer is what a real engine makes of a Question.
type Answer struct {
	Rejected bool
	// BetweenHalves is set where Node's own search finds a match within a character, under the flag u.
	BetweenHalves bool
	// Names has the number of each named group.
	Names map[string]int
	Texts []Seen
}

// Seen is what the methods of an engine find in one text.
type Seen struct {
	// Unknown is set where the engine gave up.
	Unknown bool
	// All has the first few matches of a search.
	All []Match
	// Whole is that of all of the text, or nil.
	Whole Match
	// At has the one that starts at each character, or nil, if the text is short.
	At []Match
}

// Engines asks real ones: go, pcre, pcre-bytes, python, posix, xsd, node with the flag u, node-literal for
// /source/flags, and textbook, which goes by the definitions. It serves one goroutine.
type Engines struct {
	t       *testing.T
	servers map[string]*server
}

// NewEngines returns Engines that end with the test. They skip it where one is not installed.
func NewEngines(t *testing.T) *Engines { return &Engines{t, map[string]*server{}} }

type server struct {
	questions *json.Encoder
	answers   *json.Decoder
	complaint strings.Builder
	wait      func() error
}

// Ask returns the answer to a question.
func (e *Engines) Ask(q Question) (a Answer) {
	e.t.Helper()
	var s *server
	switch q.Engine {
	case "go":
		return askGo(q)
	case "textbook":
		return askTextbook(q)
	case "node", "node-literal":
		s = e.server("node", "-e", nodeScript)
	default:
		s = e.server("python3", "-c", pythonScript)
	}
	if err := errors.Join(s.questions.Encode(q), s.answers.Decode(&a)); err != nil {
		err = errors.Join(err, s.wait())
		if strings.HasPrefix(s.complaint.String(), "MISSING") {
			e.t.Skip(&s.complaint)
		}
		e.t.Fatalf("%s fails on %#.200q: %v %.1000s", q.Engine, q.Pattern, err, &s.complaint)
	}
	return a
}

func (e *Engines) server(program string, args ...string) *server {
	if s := e.servers[program]; s != nil {
		return s
	}
	if _, err := exec.LookPath(program); err != nil {
		e.t.Skip(program, " is not installed")
	}
	command := exec.Command(program, args...)
	in := Must(command.StdinPipe())(e.t)
	s := &server{questions: json.NewEncoder(in), answers: json.NewDecoder(Must(command.StdoutPipe())(e.t)), wait: command.Wait}
	command.Stderr = &s.complaint
	if err := command.Start(); err != nil {
		e.t.Fatal(err)
	}
	e.t.Cleanup(func() { stop(in, command) })
	e.servers[program] = s
	return s
}

func stop(in io.Closer, command *exec.Cmd) {
	_ = in.Close()     // the server ends with its input
	_ = command.Wait() // and a failure has been reported by then
}

// mostMatches is how many of a text are compared. The scripts have the same number.
const mostMatches = 20

func askGo(q Question) Answer {
	re, err := regexp.Compile(q.Pattern)
	if err != nil {
		return Answer{Rejected: true}
	}
	whole, err := regexp.Compile(`\A(?:` + q.Pattern + `)\z`)
	if err != nil {
		whole, err = regexp.Compile(`\A(?:` + q.Pattern + `\E)\z`)
	}
	a := Answer{Names: map[string]int{}}
	for number, name := range slices.Backward(re.SubexpNames()) {
		if name != "" {
			a.Names[name] = number
		}
	}
	for _, text := range q.Texts {
		seen := Seen{Unknown: err != nil}
		for _, match := range re.FindAllStringSubmatchIndex(text, mostMatches) {
			seen.All = append(seen.All, match)
		}
		if err == nil {
			seen.Whole = whole.FindStringSubmatchIndex(text)
		}
		a.Texts = append(a.Texts, seen)
	}
	return a
}

func askTextbook(q Question) (a Answer) {
	x, err := parse.Notation{}.Parse(q.Pattern, Budget())
	if err != nil {
		return Answer{Rejected: true}
	}
	const longest = 12 // the definitions take exponential time
	for _, text := range q.Texts {
		seen := Seen{Unknown: len(text) > longest || len(q.Pattern) > 20*longest || len([]rune(text+q.Pattern)) < len(text+q.Pattern)}
		if !seen.Unknown && Matches(x, text) {
			seen.Whole = Match{0, len(text)}
		}
		a.Texts = append(a.Texts, seen)
	}
	return a
}
