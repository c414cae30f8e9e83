package kleene_test

import (
	"cmp"
	"testing"

	"github.com/kleene/kleene"
	"github.com/kleene/kleene/internal/check"
)

func TestReadableKeepsKnownShapes(t *testing.T) {
	for _, c := range []struct{ name, pattern, want string }{
		{"the groups of a UUID stay written out", `^[0-9a-f]{8}-[0-9a-f]{4}-[0-9a-f]{4}-[0-9a-f]{4}-[0-9a-f]{12}$`, ""},
		{"forms of a token do not share their suffix", `\b(tk_[a-z]{4}_[a-f0-9]{40}|tk_[a-f0-9]{40}|[a-f0-9]{40})\b`, ""},
		{"whole lines do not share their prefix", `^## ~(\w+)\(\)~ and ~(\w+)\(\)~\n$|^## ~(.+)\(\)~\n$|^## (other)\n$`, ""},
		{"word letters in a class become their escape", `^[a-zA-Z0-9-_.]+$`, `^[\w.-]+$`},
	} {
		t.Run(c.name, func(t *testing.T) {
			got := check.Must(kleene.Simplify(c.pattern, kleene.WithSyntax(kleene.GoFind), kleene.WithStyle(kleene.Readable)))(t)
			if got != cmp.Or(c.want, c.pattern) {
				t.Errorf("%#q becomes %#q, want %#q", c.pattern, got, cmp.Or(c.want, c.pattern))
			}
		})
	}
}
