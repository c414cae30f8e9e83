package finder

import (
	"go/ast"
	"strings"

	"github.com/kleene/kleene"
	"github.com/kleene/kleene/internal/lazy"
	"github.com/kleene/kleene/internal/read/written"
)

// validatorName is as in validMode and isValidMode, but not invalidChars or validateUser, which may well search.
var validatorName = lazy.Regexp(`^(?:[iI]s|re|rx)?[vV]alid(?:[A-Z_]|$)|[a-z]Validator$`)

// noteValidator notes whether a call of a method that tests is named as validating: by its regexp, or by the
// function that returns its answer.
func (f *finder) noteValidator(r *reading, method *ast.SelectorExpr, call *ast.CallExpr) {
	if name, ok := method.X.(*ast.Ident); ok && validatorName().MatchString(name.Name) {
		r.validates = true
	}
	statement, _ := f.parent(call)
	if _, returns := statement.(*ast.ReturnStmt); !returns {
		return
	}
	if function, ok := f.parents[f.parents[statement]].(*ast.FuncDecl); ok && validatorName().MatchString(function.Name.Name) {
		r.validates = true
	}
}

// unanchored returns the finding about a validator that takes any text with a match somewhere.
func (u Use) unanchored() (_ kleene.Finding, found bool) {
	if !u.Whole || !u.reading.validates || u.reading.finds || u.reading.cuts {
		return kleene.Finding{}, false
	}
	// An author who writes an assertion, a negated class or .* at an end has thought of where it matches.
	isDeliberate := written.ReadGo(u.Pattern).Root.Has(func(n *written.Node) bool { return n.Kind == written.Assertion }) ||
		strings.HasPrefix(u.Pattern, "[^") || strings.HasPrefix(u.Pattern, ".*") || strings.HasSuffix(u.Pattern, ".*")
	return kleene.Finding{
		Kind: Unanchored, End: len(u.Pattern), Severity: kleene.Doubt,
		Message: "this validates, but has no anchors, so it takes any text that has a match somewhere; write ^(?:…)$",
	}, !isDeliberate
}
