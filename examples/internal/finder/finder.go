// Package finder finds the patterns that Go code compiles, what the code does with each, and what
// is wrong with that. Both vet and the analyzer rest on it.
//
// It needs types only for the package itself and for the functions of package regexp, so
// it also works on code whose imports have not been built.
package finder

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"
)

// A Package is type-checked source. Info needs Types, Defs and Uses.
type Package struct {
	Fset  *token.FileSet
	Files []*ast.File
	Info  *types.Info
	Types *types.Package
	// Imported, unless nil, returns the wrappers of another package.
	Imported func(*types.Package) Wrappers
}

// A Use is a pattern that is given to package regexp.
type Use struct {
	// Pattern has a stand-in for each part that is not known.
	Pattern string
	Arg     ast.Expr
	// Whole is whether all of the pattern is known, and Direct whether it is a constant at a call
	// of package regexp itself.
	Whole, Direct bool

	// OnlyMatched is whether it is certain that the program only asks whether there is a match.
	OnlyMatched bool
	// Longest is whether the package has any use of a method of that name.
	Longest bool
	// Fixed is whether the text matters beyond this call: the program reads it too, or it
	// is another under other build tags.
	Fixed bool
	// Escapes is whether code that is not in sight may get the regexp, or its text.
	Escapes bool

	parts       Text // with their stand-ins
	conditional bool // whether the text may never be compiled
	unsure      bool // whether it may be changed first
	tolerant    bool // whether it may be no pattern at all, and the program still right
	reading     reading
	finder      *finder
}

// Found is what a package has.
type Found struct {
	Uses []Use
	// Unseen has the patterns of which nothing is known.
	Unseen   []ast.Expr
	Wrappers Wrappers
}

type finder struct {
	Package
	Found
	parents map[ast.Node]ast.Node
	uses    map[types.Object][]*ast.Ident
	names   map[types.Object]*ast.Ident // where each is declared
	values  map[types.Object]ast.Expr   // that each is declared with
	stored  map[types.Object][]ast.Expr // in each field
	// unknowable has the fields that are appended to, and those whose values are being worked out.
	unknowable map[types.Object]bool
	calls      map[callee][]*ast.CallExpr
	todo       []sink
	longest    bool
	siblings   siblings
}

// Find returns what the files that are not generated have, in order.
func Find(pkg Package) Found {
	f := &finder{Package: pkg, calls: map[callee][]*ast.CallExpr{}}
	f.Wrappers = Wrappers{}
	for _, file := range pkg.Files {
		if !ast.IsGenerated(file) {
			f.indexCalls(file)
		}
	}
	if f.todo == nil {
		return Found{}
	}
	f.index()
	for i := 0; i < len(f.todo); i++ { // each new wrapper adds its calls
		f.visit(f.todo[i])
	}
	slices.SortStableFunc(f.Uses, func(x, y Use) int { return int(x.Arg.Pos() - y.Arg.Pos()) })
	slices.SortStableFunc(f.Unseen, func(x, y ast.Expr) int { return int(x.Pos() - y.Pos()) })
	f.Unseen = slices.Compact(f.Unseen)
	return f.Found
}

func (f *finder) index() {
	f.parents = map[ast.Node]ast.Node{}
	f.uses = map[types.Object][]*ast.Ident{}
	f.names = map[types.Object]*ast.Ident{}
	f.values = map[types.Object]ast.Expr{}
	f.stored = map[types.Object][]ast.Expr{}
	f.unknowable = map[types.Object]bool{}
	var stack []ast.Node
	for _, file := range f.Files {
		ast.Inspect(file, func(n ast.Node) bool {
			if n == nil {
				stack = stack[:len(stack)-1]
				return true
			}
			if len(stack) > 0 {
				f.parents[n] = stack[len(stack)-1]
			}
			stack = append(stack, n)
			f.indexNode(n)
			return true
		})
	}
}

func (f *finder) indexNode(n ast.Node) {
	switch n := n.(type) {
	case *ast.Ident:
		if object := f.Info.Uses[n]; object != nil {
			f.uses[object] = append(f.uses[object], n)
		}
		if object := f.Info.Defs[n]; object != nil {
			f.names[object] = n
		}
	case *ast.SelectorExpr:
		f.longest = f.longest || n.Sel.Name == "Longest"
	case *ast.ValueSpec:
		for i := 0; i < len(n.Names) && len(n.Names) == len(n.Values); i++ {
			f.values[f.Info.Defs[n.Names[i]]] = n.Values[i]
		}
	case *ast.AssignStmt:
		for i := 0; i < len(n.Lhs) && len(n.Lhs) == len(n.Rhs); i++ {
			f.indexAssignment(n.Lhs[i], n.Tok, n.Rhs[i])
		}
	case *ast.CompositeLit:
		f.indexFields(n)
	}
}

func (f *finder) indexAssignment(left ast.Expr, operator token.Token, right ast.Expr) {
	if name, ok := left.(*ast.Ident); ok && f.Info.Defs[name] != nil {
		f.values[f.Info.Defs[name]] = right
	}
	if selector, ok := left.(*ast.SelectorExpr); ok {
		field := f.Info.Uses[selector.Sel]
		f.stored[field] = append(f.stored[field], right)
		f.unknowable[field] = f.unknowable[field] || operator != token.ASSIGN
	}
}

func (f *finder) indexFields(literal *ast.CompositeLit) {
	t := f.Info.Types[literal].Type
	if pointer, ok := t.(*types.Pointer); ok {
		t = pointer.Elem()
	}
	if t == nil {
		return
	}
	fields, ok := t.Underlying().(*types.Struct)
	for i := 0; ok && i < min(len(literal.Elts), fields.NumFields()); i++ {
		var field types.Object = fields.Field(i)
		value := literal.Elts[i]
		if pair, keyed := value.(*ast.KeyValueExpr); keyed {
			key, _ := pair.Key.(*ast.Ident)
			field, value = f.Info.Uses[key], pair.Value
		}
		f.stored[field] = append(f.stored[field], value)
	}
}

// writes returns the places where a variable or an element of it is assigned to after its declaration, or may be.
func (f *finder) writes(variable types.Object) (places []ast.Node) {
	for _, name := range f.uses[variable] {
		var written bool
		parent, child := f.parent(name)
		if element, ok := parent.(*ast.IndexExpr); ok && element.X == child {
			parent, child = f.parent(element)
		}
		switch parent := parent.(type) {
		case *ast.AssignStmt:
			written = slices.Contains(parent.Lhs, child.(ast.Expr))
		case *ast.RangeStmt:
			written = parent.X != child
		case *ast.UnaryExpr:
			written = parent.Op == token.AND
		}
		if written {
			places = append(places, parent)
		}
	}
	return places
}

// parent returns the node around n, and n with any parentheses around it.
func (f *finder) parent(n ast.Node) (parent, child ast.Node) {
	for {
		if _, ok := f.parents[n].(*ast.ParenExpr); !ok {
			return f.parents[n], n
		}
		n = f.parents[n]
	}
}

func (f *finder) fileOf(pos token.Pos) *ast.File {
	i := slices.IndexFunc(f.Files, func(file *ast.File) bool { return file.FileStart <= pos && pos <= file.FileEnd })
	if i < 0 {
		return nil
	}
	return f.Files[i]
}
