package portable_test

import (
	"fmt"
	"testing"

	"github.com/kleene/kleene/background"
	"github.com/kleene/kleene/internal/check"
	"github.com/kleene/kleene/internal/prove"
	"github.com/kleene/kleene/internal/prove/goprog"
	"github.com/kleene/kleene/internal/prove/portable"
)

func same(v prove.Verifier, x, y string) bool {
	return v.Same(x, y, background.DefaultBound, check.Budget())
}

func Example() {
	v := portable.New(goprog.NewVerifier(prove.Find))
	fmt.Println(same(v, `[\pL0-9a-z]`, `[\pL\d]`), same(v, `\p{Ogham}`, `[\x{1680}-\x{169C}]`))
	// Output: true false
}

// Each pair is alike today, and only today.
func TestWhatRestsOnTodaysTablesIsRefused(t *testing.T) {
	for _, pair := range [][2]string{
		{`\p{Ogham}|[\x{1680}-\x{16FF}]`, `[\x{1680}-\x{16FF}]`},
		{`\P{Ogham}|\x{169D}`, `\P{Ogham}`},
		{`[\pLé]`, `\pL`},
		{`\p{Lu}|\pL`, `\pL`},
		{`(?i)\x{169D}`, `\x{169D}`},
		{`(?i)\Qא\E`, `א`},
		{`[^א]`, `(?i)[^א]`},
		{`Yes|yes|Y\d`, `[Yy]es|Y\d`},
		{`xY\d|xYes|xyes`, `xY\d|x(?i:y)es`},
	} {
		today := goprog.NewVerifier(prove.FullMatch)
		if !same(today, pair[0], pair[1]) && !check.Misfactors() || same(portable.New(today), pair[0], pair[1]) {
			t.Errorf("%#q against %#q", pair[0], pair[1])
		}
	}
}
