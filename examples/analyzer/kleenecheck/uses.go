package kleenecheck

import (
	"fmt"
	"go/types"
	"maps"
	"reflect"
	"slices"

	"golang.org/x/tools/go/analysis"

	"github.com/kleene/kleene/examples/internal/finder"
)

// uses finds the patterns. It runs on every dependency too, for its facts, so the proofs are left
// to [Analyzer].
var uses = &analysis.Analyzer{
	Name:       "kleeneuses",
	Doc:        "find the patterns that code gives to package regexp",
	Run:        findUses,
	FactTypes:  []analysis.Fact{new(wrappersFact)},
	ResultType: reflect.TypeFor[finder.Found](),
}

// wrappersFact has the wrappers of a package in order, since a fact must always be encoded alike.
type wrappersFact struct {
	Names    []string
	Wrappers [][]finder.Wrapper
}

func (*wrappersFact) AFact() {}

func (f *wrappersFact) String() string { return fmt.Sprint("wrappers ", f.Names) }

func findUses(pass *analysis.Pass) (any, error) {
	imported := func(p *types.Package) finder.Wrappers {
		var fact wrappersFact
		if !pass.ImportPackageFact(p, &fact) {
			return nil
		}
		wrappers := finder.Wrappers{}
		for i, name := range fact.Names {
			wrappers[name] = fact.Wrappers[i]
		}
		return wrappers
	}
	found := finder.Find(finder.Package{Fset: pass.Fset, Files: pass.Files, Info: pass.TypesInfo, Types: pass.Pkg, Imported: imported})
	fact := &wrappersFact{Names: slices.Sorted(maps.Keys(found.Wrappers))}
	for _, name := range fact.Names {
		fact.Wrappers = append(fact.Wrappers, found.Wrappers[name])
	}
	if fact.Names != nil {
		pass.ExportPackageFact(fact)
	}
	return found, nil
}
