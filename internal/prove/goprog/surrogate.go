package goprog

import (
	"regexp/syntax"
	"slices"

	"github.com/kleene/kleene/internal/prove"
	"github.com/kleene/kleene/internal/read/runeset"
)

// Unpredictable reports whether what re matches depends on which engine Go picks for it.
// No string has a surrogate, but the one-pass engine compares the literal prefix of an
// anchored pattern as UTF-8, in which a surrogate has become U+FFFD.
func Unpredictable(re *syntax.Regexp, mode prove.Mode) bool {
	if !hasSurrogate(re) {
		return false
	}
	prog, err := syntax.Compile(re.Simplify())
	if err != nil {
		return true
	}
	anchored := mode == prove.FullMatch || prog.StartCond()&syntax.EmptyBeginText != 0
	for inst := &prog.Inst[prog.Start]; anchored; inst = &prog.Inst[inst.Out] {
		switch {
		case inst.Op == syntax.InstRune1 && runeset.Surrogates.Has(inst.Rune[0]):
			return true
		case inst.Op != syntax.InstRune1 && inst.Op != syntax.InstNop && inst.Op != syntax.InstCapture &&
			inst.Op != syntax.InstEmptyWidth:
			return false
		}
	}
	return false
}

func hasSurrogate(re *syntax.Regexp) bool {
	return re.Op == syntax.OpLiteral && slices.ContainsFunc(re.Rune, runeset.Surrogates.Has) ||
		slices.ContainsFunc(re.Sub, hasSurrogate)
}
