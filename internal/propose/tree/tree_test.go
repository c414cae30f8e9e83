package tree_test

import (
	"fmt"
	"regexp"
	"testing"

	"pgregory.net/rapid"

	"github.com/kleene/kleene/internal/check"
	"github.com/kleene/kleene/internal/propose/tree"
	"github.com/kleene/kleene/internal/read/written"
)

// Spelling, flags and needless groups make no difference to a node.
func Example() {
	f := tree.NewForest(tree.NewVocabulary(check.Budget()))
	fmt.Println(f.Load(written.ReadGo(`(?i:a)[0-9]{1,}`)) == f.Load(written.ReadGo(`[Aa]\d+`)))
	// Output: true
}

func TestNullableAgreesWithRegexp(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		text := check.GoPatterns(8).Draw(t, "pattern")
		n := tree.NewForest(tree.NewVocabulary(check.Budget())).Load(written.ReadGo(text))
		if matches := regexp.MustCompile(text).MatchString(""); n.Nullable && !matches ||
			!n.Asserts && n.Nullable != matches {
			t.Fatalf("Nullable is %v", n.Nullable)
		}
	})
}
