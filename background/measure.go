package background

// Measure says what makes one expression simpler than another.
type Measure uint8

// The measures. Size breaks the ties of the other two.
const (
	BySize       Measure = iota // fewest symbols
	ByLetters                   // fewest occurrences of letters
	ByStarHeight                // least nesting of stars
)

// Cost orders expressions by a Measure: lower is simpler. Costs that differ
// only in size differ by just that many symbols.
type Cost int64

// Cost returns the cost of e under the Measure of b. Any plain expression costs
// less than any that has a boolean operator.
func (b *Background) Cost(e ID) Cost {
	const sizeBits = 28
	n := b.node(e)
	cost := Cost(n.size)
	switch b.config.Measure {
	case ByLetters:
		cost |= Cost(n.width) << sizeBits
	case ByStarHeight:
		cost |= Cost(n.height) << sizeBits
	}
	if n.boolean {
		cost |= 1 << (2 * sizeBits)
	}
	return cost
}

// Simpler returns whichever of x and y costs less, and x on a tie.
func (b *Background) Simpler(x, y ID) ID {
	if b.Cost(y) < b.Cost(x) {
		return y
	}
	return x
}
