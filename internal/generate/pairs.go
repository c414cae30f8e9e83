package generate

import "strings"

// EquivalentPairs returns pairs with one language that no single rewrite relates: x*
// and (xx)*(1+x), for a random x. The second has about that size.
func EquivalentPairs(seed uint64, count, size, letters int) [][2]string {
	pairs := make([][2]string, count)
	// The letters keep the star from swallowing x at once.
	for i, x := range Expressions(seed, count, size/3, letters) {
		x = "(ab(" + x + ")ba)"
		pairs[i] = [2]string{x + "*", "(" + x + x + ")*(1+" + x + ")"}
	}
	return pairs
}

// Family returns (a*b)*aⁿ⁺¹a* and (a+b)*a(a+b)ⁿ. The second includes the first, and
// its deterministic automaton has 2ⁿ⁺¹ states.
func Family(n int) (small, large string) {
	return "(a*b)*" + strings.Repeat("a", n+1) + "a*", "(a+b)*a" + strings.Repeat("(a+b)", n)
}
