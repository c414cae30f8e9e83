package compose_test

import (
	"fmt"

	"github.com/kleene/kleene/internal/check"
	"github.com/kleene/kleene/internal/propose/compose"
	"github.com/kleene/kleene/internal/propose/printer"
	"github.com/kleene/kleene/internal/prove"
	"github.com/kleene/kleene/internal/prove/lang"
	"github.com/kleene/kleene/internal/read/written"
)

func Example() {
	target := compose.Target{Notation: printer.Go, Mode: prove.FullMatch}
	letters := lang.FromWritten(written.ReadGo(`\pL`).Root)
	fmt.Println(target.Language(lang.Minus(letters, lang.Text("b")), check.Budget()))
	// Output: [[^\PLb]] <nil>
}
