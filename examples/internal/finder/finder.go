// Package finder finds the constant patterns that Go code compiles, and what the code
// does with each. Both vet and the analyzer rest on it.
//
// It needs types only for the package itself and for the functions of package regexp, so
// it also works on code whose imports have not been built.
package finder

import (
	"go/ast"
	"go/constant"
	"go/token"
	"go/types"
	"slices"
)

// Packages has the import paths of package regexp and of its drop-in replacements.
var Packages = []string{"regexp", "github.com/grafana/regexp", "github.com/wasilibs/go-re2"}

// The POSIX functions are left out: their syntax and their preference differ.
var (
	compilers = []string{"Compile", "MustCompile"}
	matchers  = []string{"Match", "MatchString", "MatchReader"}
)

// A Package is type-checked source. Info needs Types, Defs and Uses.
type Package struct {
	Fset  *token.FileSet
	Files []*ast.File
	Info  *types.Info
}

// A Use is a constant pattern in a call.
type Use struct {
	Pattern string
	Arg     ast.Expr
	// Literal, if not nil, is the pattern's text, and can be changed without touching anything else.
	Literal *ast.BasicLit

	// OnlyMatched is whether it is certain that the program only asks whether there is a match.
	OnlyMatched bool
	// Longest is whether the package has any use of a method of that name.
	Longest bool
	// Fixed is whether the text matters beyond this call: the program reads it too, or it
	// is another under other build tags.
	Fixed bool
	// Escapes is whether code that is not in sight may get the regexp, or its text.
	Escapes bool

	silenced []string // by a comment; "" stands for everything
}

type finder struct {
	Package
	parents  map[ast.Node]ast.Node
	uses     map[types.Object][]*ast.Ident
	values   map[types.Object]ast.Expr // of constants
	longest  bool
	siblings siblings
}

// Find returns the uses in the files that are not generated, in order.
func Find(pkg Package) (uses []Use) {
	f := finder{
		Package: pkg,
		parents: map[ast.Node]ast.Node{},
		uses:    map[types.Object][]*ast.Ident{},
		values:  map[types.Object]ast.Expr{},
	}
	var calls []*ast.CallExpr
	for _, file := range pkg.Files {
		if !ast.IsGenerated(file) {
			calls = f.appendCalls(calls, file)
		}
	}
	if calls == nil {
		return nil
	}
	for _, file := range pkg.Files {
		f.index(file)
	}
	for _, call := range calls {
		arg := call.Args[0]
		u := Use{Pattern: constant.StringVal(f.Info.Types[arg].Value), Arg: arg, Longest: f.longest, OnlyMatched: true}
		u.silenced = f.silenced(arg)
		if slices.Contains(compilers, f.callee(call)) {
			f.followResult(&u, call)
		}
		f.followText(&u)
		uses = append(uses, u)
	}
	return uses
}

func (f *finder) appendCalls(calls []*ast.CallExpr, file *ast.File) []*ast.CallExpr {
	ast.Inspect(file, func(n ast.Node) bool {
		if call, ok := n.(*ast.CallExpr); ok && f.callee(call) != "" {
			if value := f.Info.Types[call.Args[0]].Value; value != nil && value.Kind() == constant.String {
				calls = append(calls, call)
			}
		}
		return true
	})
	return calls
}

// callee returns the name of the function of package regexp that a call gives a pattern, or "".
func (f *finder) callee(call *ast.CallExpr) string {
	name, _ := ast.Unparen(call.Fun).(*ast.Ident)
	if selector, ok := ast.Unparen(call.Fun).(*ast.SelectorExpr); ok {
		name = selector.Sel
	}
	function, ok := f.Info.Uses[name].(*types.Func)
	if !ok || len(call.Args) == 0 || function.Pkg() == nil || function.Signature().Recv() != nil {
		return ""
	}
	takesPattern := slices.Contains(compilers, name.Name) || slices.Contains(matchers, name.Name)
	if !takesPattern || !slices.Contains(Packages, function.Pkg().Path()) {
		return ""
	}
	return name.Name
}

func (f *finder) index(file *ast.File) {
	var stack []ast.Node
	ast.Inspect(file, func(n ast.Node) bool {
		if n == nil {
			stack = stack[:len(stack)-1]
			return true
		}
		if len(stack) > 0 {
			f.parents[n] = stack[len(stack)-1]
		}
		stack = append(stack, n)
		switch n := n.(type) {
		case *ast.Ident:
			if object := f.Info.Uses[n]; object != nil {
				f.uses[object] = append(f.uses[object], n)
			}
		case *ast.SelectorExpr:
			f.longest = f.longest || n.Sel.Name == "Longest"
		case *ast.ValueSpec:
			for i, name := range n.Names[:min(len(n.Names), len(n.Values))] {
				f.values[f.Info.Defs[name]] = n.Values[i]
			}
		}
		return true
	})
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
