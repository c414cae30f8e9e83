package kleene_test

import (
	"go/parser"
	"go/token"
	"io/fs"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/kleene/kleene/internal/check"
)

const module = "github.com/kleene/kleene"

// layers has the folders from the top down. A package imports only from its own layer and
// those below, so the trusted ones, from internal/prove on, import nothing that proposes.
var layers = [][]string{
	{"examples"},
	{"."},
	{"internal/dialect", "internal/lint"},
	{"internal/propose", "internal/wrapper", "internal/check", "internal/generate"},
	{"internal/driver", "solve", "rules", "factor", "minimize", "derive", "internal/hubs", "internal/random"},
	{"internal/prove"},
	{"internal/read", "parse"},
	{"background", "internal/meter", "internal/grow", "internal/intmap", "internal/lazy"},
}

func layerOf(folder string) int {
	return slices.IndexFunc(layers, func(roots []string) bool {
		return slices.ContainsFunc(roots, func(root string) bool { return folder == root || strings.HasPrefix(folder, root+"/") })
	})
}

func importsOf(t *testing.T, path string) (imports []string) {
	for _, spec := range check.Must(parser.ParseFile(token.NewFileSet(), path, nil, parser.ImportsOnly))(t).Imports {
		imports = append(imports, check.Must(strconv.Unquote(spec.Path.Value))(t))
	}
	return imports
}

func TestImportsPointDown(t *testing.T) {
	trusted := layerOf("internal/prove")
	checked := 0
	err := filepath.WalkDir(".", func(path string, entry fs.DirEntry, err error) error {
		if err != nil || !strings.HasSuffix(path, ".go") || strings.HasSuffix(path, "_test.go") {
			return err
		}
		own := layerOf(filepath.ToSlash(filepath.Dir(path)))
		if own < 0 {
			t.Errorf("%s is in no layer", path)
		}
		for _, imported := range importsOf(t, path) {
			folder, ours := strings.CutPrefix(imported+"/.", module+"/")
			standard := !strings.Contains(imported, ".")
			if ours && layerOf(strings.TrimSuffix(folder, "/.")) < own || !ours && !standard && own >= trusted {
				t.Errorf("%s imports %s", path, imported)
			}
			if own >= trusted {
				checked++
			}
		}
		return nil
	})
	if err != nil || checked < 100 {
		t.Errorf("%d imports of trusted code were checked: %v", checked, err)
	}
}
