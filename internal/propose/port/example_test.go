package port_test

import (
	"fmt"

	"github.com/kleene/kleene/internal/check"
	"github.com/kleene/kleene/internal/propose/port"
	"github.com/kleene/kleene/internal/read/runeset"
	"github.com/kleene/kleene/internal/read/written"
)

func ExampleDrafts() {
	p, _ := written.PCRE.Read(`(?<=id=)\d+`)
	for d := range port.Drafts(port.Source{Pattern: p, Root: p.Root, Universe: runeset.Decodable}, check.Budget()) {
		fmt.Println(d.Text, d.Groups)
	}
	// Output:
	// \d+ [[0]]
	// (\d+) [[1]]
	// id=(\d+) [[1]]
}
