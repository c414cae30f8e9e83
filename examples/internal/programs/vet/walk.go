package vet

import (
	"io/fs"
	"iter"
	"os"
	"path"
	"path/filepath"
	"strings"
)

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
