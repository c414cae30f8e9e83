package respell_test

import (
	"fmt"

	"github.com/kleene/kleene/internal/check"
	"github.com/kleene/kleene/internal/propose/respell"
	"github.com/kleene/kleene/internal/read/runeset"
	"github.com/kleene/kleene/internal/read/written"
)

func Example() {
	target := respell.Target{Engine: written.Python, Universe: runeset.Decodable, Budget: check.Budget()}
	fmt.Println(target.Drafts(written.ReadGo(`(?<year>\d{4})-\d\d$`))[0])
	// Output: (?a)(?P<year>\d{4})-\d\d\Z
}
