package kleene_test

import (
	"cmp"
	"testing"

	"github.com/kleene/kleene"
	"github.com/kleene/kleene/internal/check"
)

func TestReadableKeepsKnownShapes(t *testing.T) {
	for pattern, want := range map[string]string{
		`^[0-9a-f]{8}-[0-9a-f]{4}-[0-9a-f]{4}-[0-9a-f]{4}-[0-9a-f]{12}$`:      "",
		`\b(tk_[a-z]{4}_[a-f0-9]{40}|tk_[a-f0-9]{40}|[a-f0-9]{40})\b`:         "",
		`^## ~(\w+)\(\)~ and ~(\w+)\(\)~\n$|^## ~(.+)\(\)~\n$|^## (other)\n$`: "",
		`^[a-zA-Z0-9-_.]+$`: `^[\w.-]+$`,
	} {
		got := check.Must(kleene.Simplify(pattern, kleene.WithSyntax(kleene.GoFind), kleene.WithStyle(kleene.Readable)))(t)
		if got != cmp.Or(want, pattern) {
			t.Errorf("%#q becomes %#q", pattern, got)
		}
	}
}
