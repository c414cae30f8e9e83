package lint_test

import (
	"fmt"

	"github.com/kleene/kleene/internal/check"
	"github.com/kleene/kleene/internal/lint"
	"github.com/kleene/kleene/internal/prove"
	"github.com/kleene/kleene/internal/prove/goprog"
	"github.com/kleene/kleene/internal/prove/lang"
	"github.com/kleene/kleene/internal/read/written"
)

func ExampleLookAlikes() {
	fmt.Println(lint.LookAlikes("a U b", nil)[0].Fix)
	// Output: a ∪ b
}

func Example() {
	language := func(text string) (*lang.Expr, error) { return lang.FromWritten(written.ReadGo(text).Root), nil }
	subject := lint.Subject{
		Pattern:  written.ReadGo(`js|json`),
		Mode:     prove.Find,
		Language: language,
		Verifier: goprog.NewVerifier(prove.Find),
	}
	findings, _ := lint.Check(subject, check.Budget())
	fmt.Println(findings[0].Kind, findings[0].Span)
	// Output: dead-branch {3 7}
}
