package written_test

import (
	"go/ast"
	"go/parser"
	"go/token"
	"reflect"
	"testing"

	"github.com/kleene/kleene/internal/check"
	"github.com/kleene/kleene/internal/read/written"
)

// A field that is left out would be false or nil, which is some other engine's answer.
func TestEveryEngineNamesEveryField(t *testing.T) {
	types := map[string]reflect.Type{"Engine": reflect.TypeFor[written.Engine](), "Spelling": reflect.TypeFor[written.Spelling]()}
	literals := 0
	files := token.NewFileSet()
	ast.Inspect(check.Must(parser.ParseFile(files, "engines.go", nil, 0))(t), func(n ast.Node) bool {
		literal, isLiteral := n.(*ast.CompositeLit)
		if !isLiteral {
			return true
		}
		if name, isName := literal.Type.(*ast.Ident); isName && types[name.Name] != nil {
			literals++
			if want := types[name.Name].NumField(); len(literal.Elts) != want {
				t.Errorf("%v: the %s names %d of %d fields", files.Position(n.Pos()), name, len(literal.Elts), want)
			}
		}
		return true
	})
	if literals < 2*len(types) {
		t.Error("the engines were not found")
	}
}
