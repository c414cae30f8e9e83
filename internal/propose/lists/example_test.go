package lists_test

import (
	"fmt"

	"github.com/kleene/kleene/internal/check"
	"github.com/kleene/kleene/internal/propose/lists"
	"github.com/kleene/kleene/internal/propose/printer"
)

func Example() {
	words := []string{"walk", "talk"}
	fmt.Println(lists.Writer{Notation: printer.Go}.Words(words, check.Budget()))
	// Output: [talk|walk]
}
