package compose_test

import (
	"fmt"

	"github.com/kleene/kleene/internal/check"
	"github.com/kleene/kleene/internal/propose/compose"
	"github.com/kleene/kleene/internal/propose/lists"
	"github.com/kleene/kleene/internal/propose/printer"
	"github.com/kleene/kleene/internal/prove"
	"github.com/kleene/kleene/internal/prove/lang"
	"github.com/kleene/kleene/internal/read/runeset"
	"github.com/kleene/kleene/internal/read/written"
)

func Example() {
	language := func(text string) (*lang.Expr, error) { return lang.FromWritten(written.ReadGo(text).Root), nil }
	target := compose.Target{
		Writer:   lists.Writer{Notation: printer.Go, Read: written.ReadGo},
		Mode:     prove.FullMatch,
		Language: language,
	}
	text, _, _ := compose.Write(lang.Minus(lang.Class(runeset.Of('a', 'b')), lang.Text("b")), target, check.Budget())
	fmt.Println(text)
	// Output: a
}
