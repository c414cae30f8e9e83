package lang

import "github.com/kleene/kleene/background"

// List returns the words of x if it is written as a list of them, or as those words of
// a list that pass other operands. They may repeat.
func List(x *Expr, budget background.Budget) (words []string, ok bool) {
	var f formula
	f.admit(x, 0)
	for _, operand := range f.admitted {
		words, ok = appendListed(nil, operand, budget)
		if ok {
			break
		}
	}
	if !ok || len(f.admitted)+len(f.excluded) == 1 {
		return words, ok
	}
	kept := words[:0]
	for _, word := range words {
		has, err := x.Contains(word, budget)
		if err != nil {
			return nil, false
		}
		if has {
			kept = append(kept, word)
		}
	}
	return kept, true
}

func appendListed(words []string, x *Expr, budget background.Budget) (_ []string, ok bool) {
	switch {
	case !budget.Spend(4) || x.depth > deepestExpr || x.size == largestSize:
		return nil, false
	case x.Kind == KindText:
		return append(words, string([]rune(x.Text))), true
	case x.Kind != KindUnion && x.Kind != KindScope:
		return nil, false
	}
	for _, part := range x.Parts {
		words, ok = appendListed(words, part, budget)
		if !ok {
			return nil, false
		}
	}
	return words, true
}
