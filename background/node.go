package background

// ID identifies a normalized expression within its Background.
type ID uint32

// The two constants have the same identifier in every Background.
const (
	Zero ID = iota // the empty set
	One            // the empty word
)

// Op is the outermost operator of an expression.
type Op uint8

// The operators. A complement is the difference from all words.
const (
	OpZero   Op = iota // the empty set
	OpOne              // the empty word
	OpLetter           // one letter
	OpStar             // iteration
	OpConcat           // concatenation
	OpUnion            // union
	OpAnd              // intersection
	OpDiff             // difference
	OpXor              // symmetric difference
	opFree
)

type node struct {
	op       Op
	nullable bool
	boolean  bool
	height   uint8
	// A letter keeps its rank in left; a union, its offset and count in members.
	left, right      ID
	size, width      uint32
	hash             uint32
	letters, singles LetterMask
	chain            ID
	parent           ID // towards the representative
}

// Op returns the outermost operator of e.
func (b *Background) Op(e ID) Op { return b.node(e).op }

// LetterOf returns the letter that e, an [OpLetter], stands for.
func (b *Background) LetterOf(e ID) Letter { return Letter(b.node(e).left) }

// Body returns the operand of e, an [OpStar].
func (b *Background) Body(e ID) ID { return b.node(e).left }

// Operands returns the first factor and the rest of a concatenation, or the two
// sides of a boolean operator.
func (b *Background) Operands(e ID) (left, right ID) {
	n := b.node(e)
	return n.left, n.right
}

// Members returns the operands of e, an [OpUnion]. The caller must not change them.
func (b *Background) Members(e ID) []ID {
	n := b.node(e)
	end := n.left + n.right
	return b.members[n.left:end:end]
}

// AppendBranches appends e read as a union: its members, nothing for 0, or else e.
func (b *Background) AppendBranches(list []ID, e ID) []ID {
	switch b.Op(e) {
	case OpZero:
		return list
	case OpUnion:
		return append(list, b.Members(e)...)
	}
	return append(list, e)
}

// AppendFactors appends e read as a product: its factors, nothing for 1, or else e.
func (b *Background) AppendFactors(list []ID, e ID) []ID {
	for n := b.node(e); n.op == OpConcat; n = b.node(e) {
		list = append(list, n.left)
		e = n.right
	}
	if e == One {
		return list
	}
	return append(list, e)
}

// AppendParts appends the direct sub-expressions of e, counting every factor of
// a concatenation as one. [Background.Build] is its inverse.
func (b *Background) AppendParts(list []ID, e ID) []ID {
	switch n := b.node(e); n.op {
	case OpZero, OpOne, OpLetter:
		return list
	case OpStar:
		return append(list, n.left)
	case OpConcat:
		return b.AppendFactors(list, e)
	case OpUnion:
		return append(list, b.Members(e)...)
	default:
		return append(list, n.left, n.right)
	}
}

// Size counts the symbols of e: concatenations count, parentheses do not. It
// saturates at [MaxSize].
func (b *Background) Size(e ID) int { return int(b.node(e).size) }

// Width counts the occurrences of letters in e. It saturates at [MaxSize].
func (b *Background) Width(e ID) int { return int(b.node(e).width) }

// MaxSize is the largest size reported. Sharing lets an expression be far
// larger than its Background.
const MaxSize = 1<<27 - 1

// Nullable reports whether e has the empty word.
func (b *Background) Nullable(e ID) bool { return b.node(e).nullable }

// Plain reports whether e is free of boolean operators.
func (b *Background) Plain(e ID) bool { return !b.node(e).boolean }

// Letters returns the letters written in e.
func (b *Background) Letters(e ID) LetterMask { return b.node(e).letters }

// Singles returns the one-letter words of e. It never holds [Overflow].
func (b *Background) Singles(e ID) LetterMask { return b.node(e).singles }

// describe computes the cached facts of n from its operands.
func (b *Background) describe(n *node) {
	var size, width uint64
	take := func(e ID) *node {
		part := b.node(e)
		size = size + uint64(part.size)
		width = width + uint64(part.width)
		n.letters |= part.letters
		n.boolean = n.boolean || part.boolean
		n.height = max(n.height, part.height)
		return part
	}
	switch n.op {
	case OpLetter:
		width = 1
		n.letters = Letter(n.left).Mask()
		n.singles = n.letters &^ Overflow
	case OpStar:
		n.nullable, n.singles = true, take(n.left).singles
		n.height = max(n.height, n.height+1) // saturates
	case OpUnion:
		for _, e := range b.members[n.left : n.left+n.right] {
			part := take(e)
			n.nullable = n.nullable || part.nullable
			n.singles |= part.singles
		}
		size += uint64(n.right) - 2
	default:
		n.combine(take(n.left), take(n.right))
	}
	n.size = uint32(min(size+1, MaxSize))
	n.width = uint32(min(width, MaxSize))
}

func (n *node) combine(x, y *node) {
	n.boolean = n.boolean || n.op != OpConcat
	switch n.op {
	case OpConcat:
		n.nullable = x.nullable && y.nullable
		if x.nullable {
			n.singles = y.singles
		}
		if y.nullable {
			n.singles |= x.singles
		}
	case OpAnd:
		n.nullable = x.nullable && y.nullable
		n.singles = x.singles & y.singles
	case OpDiff:
		n.nullable = x.nullable && !y.nullable
		n.singles = x.singles &^ y.singles
	case OpXor:
		n.nullable = x.nullable != y.nullable
		n.singles = x.singles ^ y.singles
	}
}
