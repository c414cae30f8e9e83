package background

import "slices"

// Letter returns the expression of the one-letter word l.
func (b *Background) Letter(l Letter) ID { return b.intern(OpLetter, ID(l), 0) }

// Star returns the normalized iteration of e.
func (b *Background) Star(e ID) ID {
	switch b.Op(e) {
	case OpZero, OpOne:
		return One
	case OpStar:
		return e
	}
	return b.intern(OpStar, e, 0)
}

// Concat returns the normalized concatenation of the factors, 1 if there are
// none. It takes time in proportion to the factors of all but the last.
func (b *Background) Concat(factors ...ID) ID {
	product := One
	for i := len(factors) - 1; i >= 0; i-- {
		switch e := factors[i]; {
		case e == Zero:
			return Zero
		case product == One:
			product = e
		case b.Op(e) == OpConcat:
			b.scratch = b.AppendFactors(b.scratch[:0], e)
			for j := len(b.scratch) - 1; j >= 0; j-- {
				product = b.intern(OpConcat, b.scratch[j], product)
			}
		case e != One:
			product = b.intern(OpConcat, e, product)
		}
	}
	return product
}

// ConcatWithin is Concat for products long enough that a caller would notice the
// wait. If the budget runs out it returns ok false and no expression.
func (b *Background) ConcatWithin(budget Budget, factors []ID) (product ID, ok bool) {
	const batch = 1024
	product = One
	for end := len(factors); end > 0; end -= batch {
		before := b.Len()
		for i := end - 1; i >= max(0, end-batch); i-- {
			product = b.Concat(factors[i], product)
		}
		if !budget.Spend(4 * (b.Len() - before)) {
			return Zero, false
		}
	}
	return product, true
}

// Union returns the normalized union of the branches, 0 if there are none.
func (b *Background) Union(branches ...ID) ID {
	if len(branches) == 1 {
		return branches[0]
	}
	flat := b.scratch[:0]
	for _, e := range branches {
		flat = b.AppendBranches(flat, e)
	}
	b.scratch = flat
	slices.Sort(flat)
	flat = slices.Compact(flat)
	switch len(flat) {
	case 0:
		return Zero
	case 1:
		return flat[0]
	}
	return b.internUnion(flat)
}

// Boolean returns x op y, where op is [OpAnd], [OpDiff] or [OpXor]. The operator
// is left out where equal or constant operands decide it.
func (b *Background) Boolean(op Op, x, y ID) ID {
	if op != OpDiff && x > y {
		x, y = y, x
	}
	switch {
	case op == OpAnd && (x == y || x == Zero):
		return x
	case x == y, op == OpDiff && x == Zero:
		return Zero
	case x == Zero:
		return y
	case y == Zero:
		return x
	case x == One && op != OpXor:
		if b.Nullable(y) == (op == OpAnd) {
			return One
		}
		return Zero
	}
	return b.intern(op, x, y)
}

// Build applies op, which must take operands, to parts.
func (b *Background) Build(op Op, parts []ID) ID {
	switch op {
	case OpStar:
		return b.Star(parts[0])
	case OpConcat:
		return b.Concat(parts...)
	case OpUnion:
		return b.Union(parts...)
	}
	return b.Boolean(op, parts[0], parts[1])
}

// MapParts returns e with each of its direct sub-expressions replaced by f's result.
func (b *Background) MapParts(e ID, f func(ID) ID) ID {
	parts := b.AppendParts(make([]ID, 0, 6), e)
	changed := false
	for i, part := range parts {
		parts[i] = f(part)
		changed = changed || parts[i] != part
	}
	if !changed {
		return e
	}
	return b.Build(b.Op(e), parts)
}

// Import copies e from another Background, matching letters by their runes.
func (b *Background) Import(from *Background, e ID) ID {
	copies := map[ID]ID{Zero: Zero, One: One}
	var visit func(ID) ID
	visit = func(e ID) ID {
		twin, done := copies[e]
		switch {
		case done:
			return twin
		case from.Op(e) == OpLetter:
			twin = b.Letter(b.Intern(from.Rune(from.LetterOf(e))))
		default:
			parts := from.AppendParts(nil, e)
			for i, part := range parts {
				parts[i] = visit(part)
			}
			twin = b.Build(from.Op(e), parts)
		}
		copies[e] = twin
		return twin
	}
	return visit(e)
}
