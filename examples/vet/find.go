package main

import (
	"go/ast"
	"go/constant"
	"go/parser"
	"go/token"
	"go/types"
	"io/fs"
	"iter"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
)

// A finding is a constant first argument of a function of package regexp.
type finding struct {
	at      token.Position
	pattern string
	longest bool // whether its package calls a method named Longest
}

// The POSIX functions are left out: their syntax and their preference differ.
var takesPattern = []string{"Compile", "MustCompile", "Match", "MatchString", "MatchReader"}

// patterns yields the findings in files and folders, in order.
func patterns(paths []string) iter.Seq2[finding, error] {
	return func(yield func(finding, error) bool) {
		folders, seen := map[string]*folder{}, map[string]bool{}
		for name, err := range goFiles(paths) {
			var findings []finding
			if err == nil && !seen[name] {
				dir := filepath.Dir(name)
				seen[name] = true
				if folders[dir] == nil {
					folders[dir] = readFolder(dir, name)
				}
				findings = folders[dir].findings[name]
				err = folders[dir].errors[name]
			}
			if err != nil && !yield(finding{}, err) {
				return
			}
			for _, found := range findings {
				if !yield(found, nil) {
					return
				}
			}
		}
	}
}

func goFiles(paths []string) iter.Seq2[string, error] {
	return func(yield func(string, error) bool) {
		going := true
		for _, root := range paths {
			root = filepath.Clean(strings.TrimSuffix(root, "..."))
			if info, err := os.Stat(root); err != nil || !info.IsDir() {
				going = going && yield(root, err)
				continue
			}
			// The callback reports every error itself.
			_ = fs.WalkDir(os.DirFS(root), ".", func(name string, entry fs.DirEntry, err error) error {
				base := path.Base(name)
				switch {
				case !going:
					return fs.SkipAll
				case err != nil:
					going = yield("", err)
				case entry.IsDir() && name != "." && (base == "vendor" || base == "testdata" || base[0] == '.'):
					return fs.SkipDir
				case !entry.IsDir() && strings.HasSuffix(base, ".go"):
					going = yield(filepath.Join(root, filepath.FromSlash(name)), nil)
				}
				return nil
			})
		}
	}
}

// A folder is read as a whole, since a pattern may be a constant from another file.
type folder struct {
	findings map[string][]finding
	errors   map[string]error
}

func readFolder(dir, asked string) *folder {
	f := &folder{map[string][]finding{}, map[string]error{}}
	names := []string{asked}
	entries, _ := os.ReadDir(dir) // without them, only some constants are missed
	for _, entry := range entries {
		if name := filepath.Join(dir, entry.Name()); name != asked && !entry.IsDir() && strings.HasSuffix(name, ".go") {
			names = append(names, name)
		}
	}
	positions := token.NewFileSet()
	packages := map[string][]*ast.File{}
	for _, name := range names {
		if file, err := parser.ParseFile(positions, name, nil, parser.SkipObjectResolution); err != nil {
			f.errors[name] = err
		} else {
			packages[file.Name.Name] = append(packages[file.Name.Name], file)
		}
	}
	for _, files := range packages {
		f.inspect(positions, files)
	}
	return f
}

// emptyPackages stands in for imports, so that code can be vetted without building it.
type emptyPackages struct{}

func (emptyPackages) Import(importPath string) (*types.Package, error) {
	p := types.NewPackage(importPath, path.Base(importPath))
	p.MarkComplete()
	return p, nil
}

func (f *folder) inspect(positions *token.FileSet, files []*ast.File) {
	info := types.Info{Types: map[ast.Expr]types.TypeAndValue{}, Uses: map[*ast.Ident]types.Object{}}
	config := types.Config{Importer: emptyPackages{}, FakeImportC: true, Error: func(error) {}}
	_, _ = config.Check("", positions, files, &info) // every use of an import fails; constants are still worked out
	var findings []finding
	longest := false
	for _, file := range files {
		ast.Inspect(file, func(n ast.Node) bool {
			if call, ok := n.(*ast.CallExpr); ok {
				selector, _ := call.Fun.(*ast.SelectorExpr)
				longest = longest || selector != nil && selector.Sel.Name == "Longest"
				if selector != nil && len(call.Args) > 0 && slices.Contains(takesPattern, selector.Sel.Name) && isRegexp(selector.X, &info) {
					if value := info.Types[call.Args[0]].Value; value != nil && value.Kind() == constant.String {
						findings = append(findings, finding{at: positions.PositionFor(call.Args[0].Pos(), false), pattern: constant.StringVal(value)})
					}
				}
			}
			return true
		})
	}
	for _, found := range findings {
		found.longest = longest
		f.findings[found.at.Filename] = append(f.findings[found.at.Filename], found)
	}
}

func isRegexp(x ast.Expr, info *types.Info) bool {
	name, _ := x.(*ast.Ident)
	imported, ok := info.Uses[name].(*types.PkgName)
	return ok && imported.Imported().Path() == "regexp"
}
