package express_test

import (
	"fmt"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/kleene/kleene/internal/check"
	"github.com/kleene/kleene/internal/propose/engines"
	"github.com/kleene/kleene/internal/propose/express"
	"github.com/kleene/kleene/internal/propose/printer"
	"github.com/kleene/kleene/internal/propose/rewrite"
	"github.com/kleene/kleene/internal/prove"
	"github.com/kleene/kleene/internal/prove/lang"
	"github.com/kleene/kleene/internal/read/written"
)

func language(pattern string) *lang.Expr { return lang.FromWritten(written.ReadGo(pattern).Root) }

func Example() {
	x := lang.Minus(language(`\d+`), language(`0\d*`))
	candidates, _ := express.Candidates(x, express.Options{GroupWidth: printer.GroupWidth}, check.Budget())
	fmt.Println(rewrite.Draft(candidates[0], printer.Go, prove.FullMatch, check.Budget())[0])
	// Output: [1-9]\d*
}

func TestOnePassKeepsTheLanguageAndNeverGoesBack(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		pattern := strings.NewReplacer("+", "|", "1", "(?:)", "0", `[^\s\S]`, "*", "{0,}(?:)", "?",
			"{0,1}(?:)").Replace(check.Plain(12).Draw(t, "expr"))
		x := express.OnePass(language(pattern), check.Budget())
		if x == nil {
			return
		}
		text := rewrite.Draft(x, printer.Go, prove.FullMatch, check.Budget())[0]
		check.BehaveAlike(t, prove.FullMatch, pattern, text, check.Words("abc", 5))
		if p := check.Must(engines.Compile(engines.AsUsed(text, prove.FullMatch)))(t); !p.OnePass {
			t.Fatalf("%#q is not one-pass", text)
		}
	})
}

func TestOnePassExistsOnlyForSomeLanguages(t *testing.T) {
	for _, c := range []struct {
		name    string
		pattern string
		want    bool
	}{
		{"a loop before a last letter has one", `[ab]*a`, true},
		{"overlapping branches have one", `\w+\d|ab`, true},
		{"a letter second from the end has none", `[ab]*a[ab]`, false},
	} {
		t.Run(c.name, func(t *testing.T) {
			if got := express.OnePass(language(c.pattern), check.Budget()) != nil; got != c.want {
				t.Errorf("%#q: got %v, want %v", c.pattern, got, c.want)
			}
		})
	}
}
