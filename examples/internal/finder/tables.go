package finder

import (
	"go/ast"
	"go/constant"
	"go/types"
	"slices"
)

// list returns the literal of a slice or a map, through the variables that keep it.
func (f *finder) list(x ast.Expr) (literal *ast.CompositeLit, variable types.Object) {
	for range deepestValue {
		name, ok := ast.Unparen(x).(*ast.Ident)
		if !ok || f.writes(f.Info.Uses[name]) != nil {
			break
		}
		variable = f.Info.Uses[name]
		if variable == nil || f.values[variable] == nil {
			return nil, variable
		}
		x = f.values[variable]
	}
	literal, _ = ast.Unparen(x).(*ast.CompositeLit)
	return literal, nil
}

// elements returns the texts in a slice, or the values of a map.
func (f *finder) elements(x ast.Expr, depth int) (texts []Text) {
	literal, variable := f.list(x)
	selector, isSelector := ast.Unparen(x).(*ast.SelectorExpr)
	switch {
	case depth >= deepestValue:
	case literal != nil:
		return shared(f.allOf(literal.Elts, depth+deepestValue/3))
	case variable != nil:
		part := f.parameter(variable)
		part.Each = true
		return []Text{{part}}
	case isSelector && f.Info.Uses[selector.Sel] != nil:
		for _, value := range f.stored[f.Info.Uses[selector.Sel]] {
			texts = append(texts, f.elements(value, depth+deepestValue/2)...)
		}
	}
	if texts == nil {
		return unknown()
	}
	return texts
}

// element returns the texts of x[i], which are those of one element if i is a constant.
func (f *finder) element(x *ast.IndexExpr, depth int) []Text {
	wanted := f.Info.Types[x.Index].Value
	if wanted == nil {
		return f.elements(x.X, depth)
	}
	literal, _ := f.list(x.X)
	for i := 0; literal != nil && i < len(literal.Elts); i++ {
		key, value := constant.MakeInt64(int64(i)), literal.Elts[i]
		if pair, ok := value.(*ast.KeyValueExpr); ok {
			key, value = f.Info.Types[pair.Key].Value, pair.Value
		}
		if key != nil && key.ExactString() == wanted.ExactString() {
			return shared(f.texts(value, depth))
		}
	}
	return unknown()
}

// keys returns the texts among the keys of a map.
func (f *finder) keys(x ast.Expr, depth int) []Text {
	literal, _ := f.list(x)
	if literal == nil {
		return unknown()
	}
	keys := slices.Clone(literal.Elts)
	for i, element := range keys {
		pair, ok := element.(*ast.KeyValueExpr)
		if !ok {
			return unknown()
		}
		keys[i] = pair.Key
	}
	return shared(f.allOf(keys, depth+deepestValue/3))
}
