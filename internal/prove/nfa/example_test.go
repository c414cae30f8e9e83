package nfa_test

import (
	"fmt"

	"github.com/kleene/kleene/background"
	"github.com/kleene/kleene/internal/check"
	"github.com/kleene/kleene/internal/prove/nfa"
)

func Example() {
	b := background.New(background.Config{})
	a := b.Letter(b.Intern('a'))
	var terms nfa.Terms
	terms.Reset(b, b.Letters(a), nil)
	fmt.Println(terms.Missing(terms.Start(b.Star(a)), terms.Start(b.Union(background.One, a)),
		nfa.Query{Shortest: true}, check.Budget()))
	// Output: [0 0] true <nil>
}
