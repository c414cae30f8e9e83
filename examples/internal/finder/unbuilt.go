package finder

import (
	"go/ast"
	"go/token"
	"go/types"
	"path"
	"slices"
	"strings"
)

// Unbuilt type-checks the files of one package without its imports.
func Unbuilt(fset *token.FileSet, files []*ast.File) Package {
	info := &types.Info{
		Types: map[ast.Expr]types.TypeAndValue{},
		Defs:  map[*ast.Ident]types.Object{},
		Uses:  map[*ast.Ident]types.Object{},
	}
	config := types.Config{Importer: standIns{}, FakeImportC: true, Error: func(error) {}}
	_, _ = config.Check("", fset, files, info) // most uses of an import fail; constants and names are still worked out
	return Package{fset, files, info}
}

// standIns imports every package as empty, except for the functions that take a pattern.
type standIns struct{}

func (standIns) Import(importPath string) (*types.Package, error) {
	p := types.NewPackage(importPath, strings.TrimPrefix(path.Base(importPath), "go-"))
	defer p.MarkComplete()
	if !slices.Contains(Packages, importPath) {
		return p, nil
	}
	anything := types.NewInterfaceType(nil, nil)
	value := func(t types.Type) *types.Var { return types.NewParam(token.NoPos, p, "", t) }
	for _, name := range slices.Concat(compilers, matchers) {
		params := types.NewTuple(value(types.Typ[types.String]), value(types.NewSlice(anything)))
		results := types.NewTuple(value(anything), value(anything))
		if name == "MustCompile" {
			results = types.NewTuple(value(anything))
		}
		p.Scope().Insert(types.NewFunc(token.NoPos, p, name, types.NewSignatureType(nil, nil, nil, params, results, true)))
	}
	return p, nil
}
