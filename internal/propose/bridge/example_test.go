package bridge_test

import (
	"fmt"
	"strings"

	"github.com/kleene/kleene/background"
	"github.com/kleene/kleene/factor"
	"github.com/kleene/kleene/internal/check"
	"github.com/kleene/kleene/internal/propose/bridge"
)

func Example() {
	br := bridge.New[string](background.Config{})
	digit := br.Cross(`\d`)
	e := br.Union(br.Concat(digit, br.Cross("px")), br.Concat(digit, br.Cross("em")))
	fmt.Println(br.Back(br.Background, factor.All(br.Background, e, check.Budget()), bridge.Operators[string]{
		Union:  func(branches ...string) string { return "(" + strings.Join(branches, "|") + ")" },
		Concat: func(factors ...string) string { return strings.Join(factors, "") },
	}))
	// Output: \d(px|em)
}
