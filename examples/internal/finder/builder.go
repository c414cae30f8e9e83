package finder

import (
	"go/ast"
	"go/types"
)

// built returns the texts of b.String, for a local strings.Builder. What is written to it in its own
// block is known, and any other use of it writes something unknown.
func (f *finder) built(method *ast.SelectorExpr, depth int) []Text {
	name, _ := method.X.(*ast.Ident)
	builder := f.Info.Uses[name]
	declaration, ok := f.parents[f.names[builder]].(*ast.ValueSpec)
	if !ok || declaration.Type == nil || types.ExprString(declaration.Type) != "strings.Builder" {
		return unknown()
	}
	block := f.parents[f.parents[f.parents[declaration]]]
	texts := []Text{nil}
	for _, use := range f.uses[builder] {
		if use == name {
			break
		}
		next := unknown()
		selector, _ := f.parents[use].(*ast.SelectorExpr)
		call, isCall := f.parents[selector].(*ast.CallExpr)
		switch {
		case !isCall:
		case selector.Sel.Name == "Reset":
			return unknown()
		case selector.Sel.Name == "WriteString" && len(call.Args) == 1 && block != nil && f.parents[f.parents[call]] == block:
			next = f.texts(call.Args[0], depth)
		}
		texts = concatenated(texts, next)
	}
	// In a loop, the writes after it may count too.
	return shared(concatenated(texts, f.afterwards(builder, name)))
}

// afterwards returns an unknown text if a variable is used after a name, and else an empty one.
func (f *finder) afterwards(variable types.Object, name *ast.Ident) []Text {
	if uses := f.uses[variable]; uses[len(uses)-1] != name {
		return unknown()
	}
	return []Text{nil}
}
