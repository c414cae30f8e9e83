package finder

import (
	"go/ast"
	"go/constant"
	"go/token"
	"go/types"
	"slices"
	"strconv"
	"strings"
)

const (
	// deepestValue bounds the names and operators on the way to a literal, but for the left
	// operands of a long sum.
	deepestValue = 12
	// mostParts bounds a text that doubles at each of several variables.
	mostParts = 5000
)

// texts returns what a string expression may be: one text, or one for each row of a table.
// For p + `[a-z]`, with a parameter p, that is an unknown part and a known one.
func (f *finder) texts(x ast.Expr, depth int) []Text {
	texts := unknown()
	if depth < deepestValue {
		texts = f.evaluate(ast.Unparen(x), depth)
	}
	// A constant is known even where its literals are out of sight.
	value := f.Info.Types[x].Value
	switch isConstant := value != nil && value.Kind() == constant.String; {
	case isConstant && (len(texts) != 1 || !texts[0].isKnown()):
		return []Text{{{Text: constant.StringVal(value), at: x.Pos()}}}
	case len(texts) == 0 || len(texts[0]) > mostParts && !isConstant:
		return unknown()
	}
	return texts
}

func (f *finder) evaluate(x ast.Expr, depth int) []Text {
	switch x := x.(type) {
	case *ast.BasicLit:
		value, err := strconv.Unquote(x.Value)
		if err == nil && x.Kind == token.STRING && !ast.IsGenerated(f.fileOf(x.Pos())) {
			return []Text{{{Text: value, at: x.Pos(), literal: x, Sole: true}}}
		}
	case *ast.BinaryExpr:
		if x.Op == token.ADD {
			return concatenated(f.texts(x.X, depth), f.texts(x.Y, depth+1))
		}
	case *ast.Ident:
		return f.named(x, depth+1)
	case *ast.SelectorExpr:
		if field, ok := f.Info.Uses[x.Sel].(*types.Var); ok && field.IsField() && !f.unknowable[field] {
			f.unknowable[field] = true
			defer delete(f.unknowable, field)
			return shared(f.allOf(f.stored[field], depth+deepestValue/2))
		}
	case *ast.IndexExpr:
		return f.element(x, depth+1)
	case *ast.CallExpr:
		return f.formatted(x, depth+1)
	}
	return unknown()
}

func (f *finder) allOf(xs []ast.Expr, depth int) (texts []Text) {
	for _, x := range xs {
		if pair, ok := x.(*ast.KeyValueExpr); ok {
			x = pair.Value
		}
		texts = append(texts, f.texts(x, depth)...)
	}
	return texts
}

// named returns the texts of a constant, or of a variable that keeps its first value.
func (f *finder) named(name *ast.Ident, depth int) (texts []Text) {
	object := f.Info.Uses[name]
	replacements, ok := f.replacementsBefore(name)
	loop, _ := f.parents[f.names[object]].(*ast.RangeStmt)
	switch {
	case !ok && f.isSometimesKept(object):
		part := f.parameter(object)
		part.Unsure = true
		return []Text{{part}}
	case !ok || object == nil:
		return unknown()
	case f.values[object] != nil:
		texts = f.texts(f.values[object], depth)
	case loop != nil && loop.Value == f.names[object]:
		texts = f.elements(loop.X, depth)
	case loop != nil:
		texts = f.keys(loop.X, depth)
	default:
		texts = []Text{{f.parameter(object)}}
	}
	if len(f.uses[object]) > 1 || f.outOfSight(object) {
		texts = shared(texts)
	}
	for _, r := range replacements {
		texts = replaced(texts, r)
	}
	return texts
}

// replacementsBefore allows one kind of assignment to a variable: v = strings.ReplaceAll(v, …), in
// the variable's own block.
func (f *finder) replacementsBefore(name *ast.Ident) (replacements []Replacement, ok bool) {
	variable := f.Info.Uses[name]
	for _, place := range f.writes(variable) {
		assignment, ok := place.(*ast.AssignStmt)
		block, inBlock := f.parents[place].(*ast.BlockStmt)
		if !ok || !inBlock || assignment.Tok != token.ASSIGN || len(assignment.Lhs) > 1 || block.End() != variable.Parent().End() {
			return nil, false
		}
		subject, r := f.replacement(assignment.Rhs[0])
		if same, _ := subject.(*ast.Ident); f.Info.Uses[same] != variable {
			return nil, false
		}
		if place.End() < name.Pos() {
			replacements = append(replacements, r)
		}
	}
	return replacements, true
}

// isSometimesKept reports whether a variable is assigned to only under a condition, and not in order
// to quote it.
func (f *finder) isSometimesKept(variable types.Object) bool {
	return !slices.ContainsFunc(f.writes(variable), func(place ast.Node) bool {
		assignment, ok := place.(*ast.AssignStmt)
		return !ok || !f.isConditional(place) || strings.Contains(types.ExprString(assignment.Rhs[0]), "QuoteMeta")
	})
}

// parameter returns an unknown part, which says so if it is a parameter of a declared function.
func (f *finder) parameter(object types.Object) Part {
	part := Part{Unknown: true}
	declaration, ok := f.parents[f.parents[f.parents[f.parents[f.names[object]]]]].(*ast.FuncDecl)
	if !ok {
		return part
	}
	function, ok := f.Info.Defs[declaration.Name].(*types.Func)
	for i := 0; ok && i < function.Signature().Params().Len(); i++ {
		if params := function.Signature().Params(); params.At(i) == object {
			part.Param = i + 1
			part.Variadic = function.Signature().Variadic() && part.Param == params.Len()
			part.Sole = len(f.uses[object]) == 1
			part.owner = function
		}
	}
	return part
}
