package lint_test

import (
	"fmt"

	"github.com/kleene/kleene/internal/check"
	"github.com/kleene/kleene/internal/lint"
	"github.com/kleene/kleene/internal/prove"
	"github.com/kleene/kleene/internal/prove/gate"
	"github.com/kleene/kleene/internal/read/written"
)

func ExampleLookAlikes() {
	fmt.Println(lint.LookAlikes("a U b", nil)[0].Fix)
	// Output: a ∪ b
}

func Example() {
	syntax := gate.Syntax{Engine: written.Go, Mode: prove.Find}
	subject := lint.Subject{
		Pattern:  written.ReadGo(`js|json`),
		Syntax:   syntax,
		Read:     syntax.Language,
		Verifier: syntax.Verifier(),
	}
	findings, _ := lint.Check(subject, check.Budget())
	fmt.Println(findings[0].Kind, findings[0].Span)
	// Output: dead-branch {3 7}
}
