package finder

import (
	"go/ast"
	"go/token"
	"go/types"
	"path"
	"slices"
	"strings"
)

// Unbuilt type-checks the files of the package with an import path. It gets its imports from
// load, and a stand-in where that returns nil.
func Unbuilt(fset *token.FileSet, importPath string, files []*ast.File, load func(importPath string) *types.Package) Package {
	info := &types.Info{
		Types: map[ast.Expr]types.TypeAndValue{},
		Defs:  map[*ast.Ident]types.Object{},
		Uses:  map[*ast.Ident]types.Object{},
	}
	config := types.Config{Importer: standIns(load), FakeImportC: true, Error: func(error) {}}
	pkg, _ := config.Check(importPath, fset, files, info) // most uses of an import fail; constants and names are still worked out
	return Package{Fset: fset, Files: files, Info: info, Types: pkg}
}

// standIns imports a package that it cannot load as empty, except for the functions that take a pattern.
type standIns func(importPath string) *types.Package

func (load standIns) Import(importPath string) (*types.Package, error) {
	if p := load(importPath); p != nil {
		return p, nil
	}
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
