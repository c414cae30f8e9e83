package vet

import (
	"cmp"
	"go/ast"
	"go/build"
	"go/parser"
	"go/token"
	"go/types"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/kleene/kleene/examples/internal/finder"
)

// A source is what one file has.
type source struct {
	uses      []finder.Use
	unseen    []ast.Expr
	goVersion string // of its module, or ""
	err       error
}

// A loader reads folders as a whole, since a pattern may be a constant from another file. It also
// reads the packages of the same module that they import, for their constants and wrappers.
type loader struct {
	positions *token.FileSet
	sources   map[string]*source
	imported  map[string]*types.Package // by folder; nil while it is being read
	wrappers  map[*types.Package]finder.Wrappers
}

func newLoader() *loader {
	return &loader{token.NewFileSet(), map[string]*source{}, map[string]*types.Package{}, map[*types.Package]finder.Wrappers{}}
}

func (l *loader) at(pos token.Pos) token.Position { return l.positions.PositionFor(pos, false) }

// load returns what a file has, but only the first time.
func (l *loader) load(name string) source {
	if l.sources[name] == nil {
		l.readFolder(name)
	}
	found := *l.sources[name]
	*l.sources[name] = source{}
	return found
}

func (l *loader) readFolder(asked string) {
	dir := filepath.Dir(asked)
	m := moduleAround(dir)
	names := goFilesIn(dir)
	if !slices.Contains(names, asked) {
		names = append(names, asked)
	}
	sources := map[string]*source{}
	packages := map[string][]*ast.File{}
	for _, name := range names {
		file, err := l.parse(name)
		sources[name] = &source{goVersion: m.goVersion, err: err}
		if err == nil {
			packages[file.Name.Name] = append(packages[file.Name.Name], file)
		}
	}
	for _, name := range slices.Sorted(maps.Keys(packages)) {
		found := finder.Find(l.check(m, "", packages[name]))
		for _, use := range found.Uses {
			s := sources[l.at(use.Arg.Pos()).Filename]
			s.uses = append(s.uses, use)
		}
		for _, arg := range found.Unseen {
			s := sources[l.at(arg.Pos()).Filename]
			s.unseen = append(s.unseen, arg)
		}
	}
	for name, s := range sources {
		l.sources[name] = cmp.Or(l.sources[name], s)
	}
}

func (l *loader) parse(name string) (*ast.File, error) {
	return parser.ParseFile(l.positions, name, nil, parser.SkipObjectResolution|parser.ParseComments)
}

func goFilesIn(dir string) (names []string) {
	entries, _ := os.ReadDir(dir) // without them, only some constants are missed
	for _, entry := range entries {
		if !entry.IsDir() && strings.HasSuffix(entry.Name(), ".go") && !ignored(entry.Name()) {
			names = append(names, filepath.Join(dir, entry.Name()))
		}
	}
	return names
}

func (l *loader) check(m module, importPath string, files []*ast.File) finder.Package {
	pkg := finder.Unbuilt(l.positions, importPath, files, func(importPath string) *types.Package { return l.importIn(m, importPath) })
	pkg.Imported = func(p *types.Package) finder.Wrappers { return l.wrappers[p] }
	return pkg
}

// importIn returns a package of a module as this system builds it, and nil for any other.
func (l *loader) importIn(m module, importPath string) *types.Package {
	rest, inside := strings.CutPrefix(importPath+"/", m.path+"/")
	if !inside || m.path == "" || slices.Contains(finder.Packages, importPath) {
		return nil
	}
	dir := filepath.Join(m.dir, filepath.FromSlash(rest))
	if p, known := l.imported[dir]; known {
		return p
	}
	l.imported[dir] = nil
	var files []*ast.File
	for _, name := range goFilesIn(dir) {
		// A file with an error is reported when it is asked for.
		if built, _ := build.Default.MatchFile(dir, filepath.Base(name)); !built || strings.HasSuffix(name, "_test.go") {
			continue
		}
		if file, err := l.parse(name); err == nil {
			files = append(files, file)
		}
	}
	if files == nil {
		return nil
	}
	pkg := l.check(m, importPath, files)
	l.imported[dir] = pkg.Types
	l.wrappers[pkg.Types] = finder.Find(pkg).Wrappers
	return pkg.Types
}

type module struct{ dir, path, goVersion string }

var (
	goDirective     = regexp.MustCompile(`(?m)^\s*go\s+(1\.\d+)`)
	moduleDirective = regexp.MustCompile(`(?m)^\s*module\s+"?([^\s"]+)`)
)

// moduleAround returns the module that a folder is in, or the zero value.
func moduleAround(dir string) module {
	dir, _ = filepath.Abs(dir) // failing that, the search ends at once
	for {
		if text, err := os.ReadFile(filepath.Join(dir, "go.mod")); err == nil {
			m := module{dir: dir, goVersion: "go1.16"} // what the go command assumes
			if match := goDirective.FindSubmatch(text); match != nil {
				m.goVersion = "go" + string(match[1])
			}
			if match := moduleDirective.FindSubmatch(text); match != nil {
				m.path = string(match[1])
			}
			return m
		}
		if dir == filepath.Dir(dir) {
			return module{}
		}
		dir = filepath.Dir(dir)
	}
}
