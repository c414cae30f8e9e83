package regular_test

import (
	"fmt"

	"github.com/kleene/kleene/internal/check"
	"github.com/kleene/kleene/internal/prove/lang"
	"github.com/kleene/kleene/internal/read/regular"
	"github.com/kleene/kleene/internal/read/written"
)

func ExampleExpand() {
	p, _ := written.PCRE.Read(`(?>a|ab)(["'])\1`)
	p, _ = regular.Expand(p)
	x := lang.Whole(lang.FromWritten(p.Regular()))
	for _, text := range []string{`a""`, `a"'`, `ab""`} {
		has, _ := x.Contains(text, check.Budget())
		fmt.Println(text, has)
	}
	// Output:
	// a"" true
	// a"' false
	// ab"" false
}
