package symbols_test

import (
	"fmt"

	"github.com/kleene/kleene/internal/read/symbols"
)

func Example() {
	const text = `$a^{3}\cup e$`
	scanner := symbols.NewScanner(text, []rune("ab"))
	for t := scanner.Next(); t.Kind != symbols.End; t = scanner.Next() {
		if t.Kind != symbols.Space {
			fmt.Println(text[t.Start:t.End], t.Kind.Begins())
		}
	}
	// Output:
	// a true
	// ^{3} false
	// \cup false
	// e true
}

func ExampleLaTeX() {
	fmt.Println(symbols.LaTeX("(1+a)*ж", false))
	// Output: (\varepsilon+a)^{*}\text{ж}
}
