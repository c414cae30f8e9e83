package finder

import (
	"go/ast"
	"go/types"
	"slices"
)

// followResult notes what becomes of the regexp that a call makes. It follows it into
// one variable, and no further.
func (f *finder) followResult(u *Use, call *ast.CallExpr) {
	variable, stored := f.target(call)
	switch {
	case !stored:
		f.noteUse(u, call)
		f.followField(u, call)
	case variable != nil:
		if f.outOfSight(variable) {
			u.escape()
		}
		for _, name := range f.uses[variable] {
			f.noteUse(u, name)
		}
		if !f.holdsOnly(variable, call) {
			u.reading.forget()
		}
	}
}

// followField notes what the methods of a field that gets the regexp are used for. Other code may use it too.
func (f *finder) followField(u *Use, call *ast.CallExpr) {
	var name *ast.Ident
	switch parent, child := f.parent(call); parent := parent.(type) {
	case *ast.KeyValueExpr:
		name, _ = parent.Key.(*ast.Ident)
	case *ast.AssignStmt:
		if field, ok := parent.Lhs[max(0, slices.Index(parent.Rhs, child.(ast.Expr)))].(*ast.SelectorExpr); ok {
			name = field.Sel
		}
	}
	field, ok := f.Info.Uses[name].(*types.Var)
	if !ok || !field.IsField() {
		return
	}
	for _, use := range f.uses[field] {
		if method, ok := f.parents[f.parents[use]].(*ast.SelectorExpr); ok {
			f.notePurpose(&u.reading, method)
		}
	}
}

// holdsOnly reports whether a variable gets no other value than that of an expression.
func (f *finder) holdsOnly(variable types.Object, value ast.Expr) bool {
	writes := f.writes(variable)
	statement, _ := f.parent(value)
	declaration, isPlain := f.parents[f.names[variable]].(*ast.ValueSpec)
	return writes == nil || len(writes) == 1 && writes[0] == statement && isPlain && declaration.Values == nil
}

func (u *Use) escape() {
	u.Escapes = true
	u.reading.anyGroup = true
	u.OnlyMatched = false
}

// target returns the variable that a value is stored in, if it is stored
// in a plain one. That is nil for _.
func (f *finder) target(call ast.Expr) (variable types.Object, stored bool) {
	var name *ast.Ident
	switch parent, child := f.parent(call); parent := parent.(type) {
	case *ast.ValueSpec:
		if i := slices.Index(parent.Values, child.(ast.Expr)); i >= 0 && i < len(parent.Names) {
			name = parent.Names[i]
		}
	case *ast.AssignStmt:
		if i := slices.Index(parent.Rhs, child.(ast.Expr)); i >= 0 && i < len(parent.Lhs) {
			name, _ = parent.Lhs[i].(*ast.Ident)
		}
	}
	if name == nil {
		return nil, false
	}
	variable = f.Info.ObjectOf(name)
	if f.isResult(variable) {
		return nil, false
	}
	return variable, variable != nil || name.Name == "_"
}

// isResult reports whether a variable is declared in a signature, so that a bare return
// may hand it on.
func (f *finder) isResult(variable types.Object) bool {
	if variable == nil || f.fileOf(variable.Pos()) == nil {
		return false
	}
	found := false
	ast.Inspect(f.fileOf(variable.Pos()), func(n ast.Node) bool {
		around := n != nil && n.Pos() <= variable.Pos() && variable.Pos() < n.End()
		_, isField := n.(*ast.Field)
		found = found || around && isField
		return around
	})
	return found
}

// outOfSight reports whether a name may also be used by files that were not given.
func (f *finder) outOfSight(object types.Object) bool {
	if object.Pkg() == nil || object.Parent() != object.Pkg().Scope() {
		return false
	}
	return object.Exported() && object.Pkg().Name() != "main" || f.siblings.mention(f.Package, object.Name())
}

// noteUse notes one expression whose value is the regexp.
func (f *finder) noteUse(u *Use, value ast.Expr) {
	switch parent, child := f.parent(value); parent := parent.(type) {
	case *ast.SelectorExpr:
		if !f.onlyTests(parent) {
			u.noteMethod(parent.Sel.Name)
		}
		f.noteReading(&u.reading, parent)
	case *ast.BinaryExpr, *ast.ExprStmt: // a comparison with nil, or no use at all
	case *ast.AssignStmt:
		if !slices.Contains(parent.Lhs, child.(ast.Expr)) {
			u.escape()
		}
	default:
		u.escape()
	}
}

func (u *Use) noteMethod(name string) {
	switch {
	case name == "Copy":
		u.escape()
	case name == "String" || name == "MarshalText" || name == "AppendText" || name == "LiteralPrefix":
		u.Fixed = true
	}
	u.OnlyMatched = false
}

// followText notes where else the text of the pattern goes.
func (f *finder) followText(u *Use) {
	varies := f.varies(u.Arg, f.buildKey(u.Arg.Pos()), map[types.Object]bool{})
	if u.Fixed || varies && u.Direct {
		shared([]Text{u.parts})
	}
	u.Fixed = u.Fixed || varies || !u.Direct
	switch arg := ast.Unparen(u.Arg).(type) {
	case *ast.SelectorExpr:
		u.Fixed = true // it belongs to another package
	case *ast.Ident:
		if u.Direct {
			f.followConstant(u, f.Info.Uses[arg])
		}
	}
}

func (f *finder) followConstant(u *Use, named types.Object) {
	isPattern := func(name *ast.Ident) bool {
		parent, child := f.parent(name)
		call, ok := parent.(*ast.CallExpr)
		if !ok {
			return false
		}
		c, _ := f.callee(call)
		return c.takesPattern() && call.Args[0] == child
	}
	for _, name := range f.uses[named] {
		u.Fixed = u.Fixed || !isPattern(name)
	}
	u.Fixed = u.Fixed || f.values[named] == nil
	if f.outOfSight(named) {
		u.escape()
	}
}

// varies reports whether a constant expression draws on a file that is built under other
// conditions than the one with that key.
func (f *finder) varies(x ast.Expr, key string, seen map[types.Object]bool) (varies bool) {
	ast.Inspect(x, func(n ast.Node) bool {
		name, _ := n.(*ast.Ident)
		named, ok := f.Info.Uses[name].(*types.Const)
		if !ok || seen[named] {
			return true
		}
		seen[named] = true
		value := f.values[named]
		if value == nil {
			varies = varies || named.Pkg() != nil // another package's files are not in sight
			return true
		}
		own := f.buildKey(value.Pos())
		varies = varies || own != "" && own != key || f.varies(value, key, seen)
		return true
	})
	return varies
}
