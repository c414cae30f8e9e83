package lists_test

import (
	"fmt"

	"github.com/kleene/kleene/internal/check"
	"github.com/kleene/kleene/internal/propose/lists"
	"github.com/kleene/kleene/internal/propose/printer"
	"github.com/kleene/kleene/internal/prove/finite"
	"github.com/kleene/kleene/internal/read/written"
)

func Example() {
	w := lists.Writer{Notation: printer.Go, Read: written.ReadGo}
	text, _ := w.Write(finite.List{
		Words:   []string{"walk", "walked", "talk", "talked"},
		Context: finite.Unordered,
	}, 0, "", check.Budget())
	fmt.Println(text)
	// Output: [tw]alk(?:ed)?
}
