package trial_test

import (
	"fmt"

	"github.com/kleene/kleene/internal/check"
	"github.com/kleene/kleene/internal/propose/trial"
	"github.com/kleene/kleene/internal/prove"
	"github.com/kleene/kleene/internal/read/written"
)

// A word through the second branch is taken by the first.
func Example() {
	p := written.ReadGo(`js|json`)
	sampler := trial.Sampler{Through: p.Root.Parts[1]}
	word := sampler.Word(p.Root)
	m, _ := trial.Run(p, prove.Find, word, func(*written.Node) bool { return false }, check.Budget())
	fmt.Println(string(word), m.Spans)
	// Output: json [0 2]
}
