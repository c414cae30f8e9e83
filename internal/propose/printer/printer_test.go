package printer_test

import (
	"fmt"
	"testing"

	"pgregory.net/rapid"

	"github.com/kleene/kleene/internal/check"
	"github.com/kleene/kleene/internal/propose/printer"
	"github.com/kleene/kleene/internal/propose/tree"
	"github.com/kleene/kleene/internal/prove"
	"github.com/kleene/kleene/internal/read/written"
)

func reprint(text string) string {
	pattern := written.ReadGo(text)
	vocabulary := tree.NewVocabulary(check.Budget())
	vocabulary.Learn(pattern)
	p := printer.New(printer.NewSpeller(vocabulary, printer.Go), 0, printer.GroupWidth)
	text, _ = p.Print(p.Load(pattern), 0)
	return text
}

func Example() {
	fmt.Println(reprint(`[Hh][Tt][Mm][Ll][0-9]{0,1}`))
	// Output: (?i)html\d?
}

func TestPrintingKeepsTheLanguage(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		text := check.GoPatterns(12).Draw(t, "pattern")
		check.BehaveAlike(t, prove.FullMatch, text, reprint(text), check.GoTexts(t))
	})
}
