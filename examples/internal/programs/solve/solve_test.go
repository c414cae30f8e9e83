package solve

import (
	"context"
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/kleene/kleene"
	"github.com/kleene/kleene/examples/internal/cli"
	"github.com/kleene/kleene/examples/internal/clitest"
	"github.com/kleene/kleene/internal/check"
)

func Example() {
	const system = "E0 = 0 + a.E1 + b.E0\nE1 = 0 + a.E1 + b.E2\nE2 = 1 + a.E1 + b.E0\n"
	Run(cli.Env{Context: context.Background(), In: strings.NewReader(system), Out: os.Stdout, Err: os.Stderr})
	// Output: (a+b)*ab
}

// jff writes a file with a start 0, a final state 1, and transitions such as "0 1 ab".
func jff(transitions ...string) string {
	text := `<?xml version="1.0" encoding="UTF-8" standalone="no"?><!--Created with JFLAP 7.1.--><structure>&#13;
	<type>fa</type><automaton>
	<state id="0" name="q0"><x>1.0</x><initial/></state><state id="1" name="q1"><final/></state>`
	for _, t := range transitions {
		parts := strings.SplitN(t, " ", 3)
		text += fmt.Sprintf("<transition><from>%s</from><to>%s</to><read>%s</read></transition>\n", parts[0], parts[1], parts[2])
	}
	return text + "</automaton></structure>"
}

func TestRuns(t *testing.T) {
	inGo := []string{"-syntax", "go-full"}
	for _, c := range []struct {
		name string
		run  clitest.Run
	}{
		{"comments, blank lines and spaces are skipped", clitest.Run{In: "# odd\nS=a.T\n\nT = a . S+1\n", Out: "a(aa)*\n"}},
		{"signs for the constants make digits letters", clitest.Run{In: "E0 = ε + 0.E0 + 1.E1\nE1 = ∅ + 0.E0\n", Out: "(0+10)*\n"}},
		{"a class suggests a Go syntax", clitest.Run{In: "E0 = 1 + \\d.E0", Status: cli.Trouble, Err: "try: solve -syntax go-full\n"}},
		{"a state without an equation is refused",
			clitest.Run{In: "E0 = 0 + a.E7", Status: cli.Trouble, Err: "line 1: column 12: this state has no equation"}},
		{"a trailing plus is refused", clitest.Run{In: "E0 = 0 + a.E0 +", Status: cli.Trouble, Err: "column 16: expected"}},
		{"a second equation for a state is refused",
			clitest.Run{In: "E0 = 1\nE0 = 0", Status: cli.Trouble, Err: "line 2: E0 has an equation already"}},
		{"a term without a letter is refused", clitest.Run{In: "E0 = ε.E0", Status: cli.Trouble, Err: "must read a letter"}},
		{"a term with two letters is refused",
			clitest.Run{In: "E0 = 1 + ab.E0", Status: cli.Trouble, Err: "line 1: column 9: a term reads one letter"}},
		{"lambda is an empty move in JFLAP", clitest.Run{In: jff("0 0 a", "0 1 λ"), Out: "a*\n"}},
		{"a reversed range in JFLAP is refused", clitest.Run{In: jff("0 1 [9-0]"), Status: cli.Trouble, Err: "out of order"}},
		{"an expression is no equation", clitest.Run{In: "(a+b)*", Status: cli.Trouble, Err: "line 1: expected an equation"}},
		{"empty input is refused", clitest.Run{Status: cli.Trouble, Err: "no equation"}},
		{"JFLAP labels may be empty or words", clitest.Run{In: jff("0 1 ", "1 1 ab", "0 0 c"), Out: "c*(ab)*\n"}},
		{"JFLAP labels may be digits", clitest.Run{In: jff("0 1 1", "0 0 0", "0 1 "), Out: "0*(1+ε)\n"}},
		{"JFLAP ranges and entities are written in Go", clitest.Run{In: jff("0 1 [0-9]", "1 1 &lt;."), Args: inGo, Out: "\\d(?:<\\.)*\n"}},
		{"a comma in a JFLAP label is noted", clitest.Run{In: jff("0 1 a,b"), Args: inGo, Out: "a,b\n", Err: "a transition for each letter"}},
		{"a transition to an unknown state is refused", clitest.Run{In: jff("0 2 a"), Status: cli.Trouble, Err: "transition 1 names a state"}},
		{"a pushdown automaton is refused", clitest.Run{In: strings.Replace(jff(), ">fa<", ">pda<", 1), Status: cli.Trouble, Err: `type "pda"`}},
		{"an automaton without an initial state is refused",
			clitest.Run{In: strings.Replace(jff(), "<initial/>", "", 1), Status: cli.Trouble, Err: "no initial state"}},
		{"a JFLAP file may lack the automaton element",
			clitest.Run{In: strings.NewReplacer("<automaton>", "", "</automaton>", "").Replace(jff("0 1 a")), Out: "a\n"}},
		{"broken XML names its line", clitest.Run{In: "<structure>\n<type>", Status: cli.Trouble, Err: "line 2"}},
	} {
		t.Run(c.name, func(t *testing.T) {
			c.run.Verify(t, Run)
		})
	}
}

func TestWhatEquationsPrintsIsReadBack(t *testing.T) {
	for syntax, patterns := range map[kleene.Syntax][]string{
		kleene.GoFullMatch: {`a b`, `\+\.\\`, `.x[^a]`, `[] +.E0]\pL\p{Greek}`, `[[:punct:]]\x00\x{2028}`, `(?s).\n\]\[`, `1|0x`, `=é#`},
		kleene.JSONSchema:  {`^[^]a\]$`, `^\u{d800}\p{sc=Greek}$`},
	} {
		for _, pattern := range patterns {
			system := check.Must(kleene.Equations(pattern, kleene.WithSyntax(syntax)))(t)
			want := check.Must(kleene.FromEquations(system, kleene.WithSyntax(syntax)))(t)
			clitest.Run{Args: []string{"-syntax", syntax.String()}, In: system.String(), Out: want + "\n"}.Verify(t, Run)
		}
	}
}

func TestWhatStudentsWrite(t *testing.T) {
	for name, c := range map[string]clitest.Run{
		"equations without dots":  {In: "X = aX + bY\nY = ε + aY.\n", Out: "a*ba*\n"},
		"a grammar over digits":   {In: "S -> 0S | 1A\nS -> 1\nA -> 01S\n", Out: "(0+101)*1\n"},
		"a state in front":        {In: "X = Xa + b\n", Status: cli.Trouble, Err: "column 5: a state must come last"},
		"a state without its own": {In: "X = aX + bZ\n", Status: cli.Trouble, Err: "column 10: this state has no equation"},
		"an expression of JFLAP":  {In: "<structure><type>re</type><expression>(!+0)0*1</expression></structure>", Out: "0*1\n"},
	} {
		t.Run(name, func(t *testing.T) { c.Verify(t, Run) })
	}
}
