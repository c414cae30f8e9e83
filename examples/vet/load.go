package main

import (
	"go/ast"
	"go/parser"
	"go/token"
	"io/fs"
	"iter"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"strings"

	"github.com/kleene/kleene/examples/internal/finder"
)

// A finding is a constant pattern, and where it is.
type finding struct {
	finder.Use
	positions *token.FileSet
	goVersion string // of its module, or ""
}

func (f finding) at(pos token.Pos) token.Position { return f.positions.PositionFor(pos, false) }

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
				case entry.IsDir() && name != "." && (base == "vendor" || base == "testdata" || ignored(base)):
					return fs.SkipDir
				case !entry.IsDir() && strings.HasSuffix(base, ".go") && !ignored(base):
					going = yield(filepath.Join(root, filepath.FromSlash(name)), nil)
				}
				return nil
			})
		}
	}
}

// ignored reports whether the go command passes over a file or a folder.
func ignored(name string) bool { return name[0] == '.' || name[0] == '_' }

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
		name := filepath.Join(dir, entry.Name())
		if name != asked && !entry.IsDir() && strings.HasSuffix(name, ".go") && !ignored(entry.Name()) {
			names = append(names, name)
		}
	}
	positions := token.NewFileSet()
	packages := map[string][]*ast.File{}
	for _, name := range names {
		file, err := parser.ParseFile(positions, name, nil, parser.SkipObjectResolution|parser.ParseComments)
		if err != nil {
			f.errors[name] = err
		} else {
			packages[file.Name.Name] = append(packages[file.Name.Name], file)
		}
	}
	goVersion := moduleVersion(dir)
	for _, files := range packages {
		for _, use := range finder.Find(finder.Unbuilt(positions, files)) {
			name := positions.File(use.Arg.Pos()).Name()
			f.findings[name] = append(f.findings[name], finding{use, positions, goVersion})
		}
	}
	return f
}

var goDirective = regexp.MustCompile(`(?m)^\s*go\s+(1\.\d+)`)

// moduleVersion returns the Go that the module around a folder asks for, or "" outside one.
func moduleVersion(dir string) string {
	dir, _ = filepath.Abs(dir) // failing that, the search ends at once
	for {
		if source, err := os.ReadFile(filepath.Join(dir, "go.mod")); err == nil {
			if match := goDirective.FindSubmatch(source); match != nil {
				return "go" + string(match[1])
			}
			return "go1.16" // what the go command assumes
		}
		if dir == filepath.Dir(dir) {
			return ""
		}
		dir = filepath.Dir(dir)
	}
}
