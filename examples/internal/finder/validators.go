package finder

import (
	"go/ast"
	"go/token"
	"go/types"
	"strings"

	"github.com/kleene/kleene"
	"github.com/kleene/kleene/internal/lazy"
	"github.com/kleene/kleene/internal/read/written"
)

var (
	// validatorName is as in validMode and isValidMode, but not invalidChars or validateUser, which may well search.
	validatorName = lazy.Regexp(`^(?:[iI]s|re|rx)?[vV]alid(?:[A-Z_]|$)|[a-z]Validator$`)
	// searcherName is as in hasDigit, and in validChar, which is given one character.
	searcherName = lazy.Regexp(`^(?:has|contains)|Char|Rune|Byte`)
)

// noteValidator notes whether a call of a method that tests is named as validating: by its regexp, or by the
// function that returns its answer.
func (f *finder) noteValidator(r *reading, method *ast.SelectorExpr, call *ast.CallExpr) {
	name := types.ExprString(method.X)
	if searcherName().MatchString(name) {
		return
	}
	r.namedValidator = r.namedValidator || validatorName().MatchString(name)
	around, _ := f.parent(call)
	for both, ok := around.(*ast.BinaryExpr); ok && both.Op == token.LAND; both, ok = around.(*ast.BinaryExpr) {
		around, _ = f.parent(both)
	}
	if _, returns := around.(*ast.ReturnStmt); !returns {
		return
	}
	if function, ok := f.parents[f.parents[around]].(*ast.FuncDecl); ok && validatorName().MatchString(function.Name.Name) {
		r.inValidator = true
	}
}

// unanchored returns the finding about a validator that takes any text with a match somewhere.
func (u Use) unanchored() (_ kleene.Finding, found bool) {
	if !u.Whole || !u.reading.namedValidator && !u.reading.inValidator || u.reading.finds || u.reading.cuts {
		return kleene.Finding{}, false
	}
	root := written.ReadGo(u.Pattern).Root
	// A validator may well ask for a digit somewhere.
	asksForOne := !u.reading.namedValidator && len(root.Parts) == 1 && len(root.Body().Parts) == 1 && root.Body().Body().ReadsRune()
	// An author who writes an assertion, a negated class or .* at an end has thought of where it matches.
	isDeliberate := asksForOne || root.Has(func(n *written.Node) bool { return n.Kind == written.Assertion }) ||
		strings.HasPrefix(u.Pattern, "[^") || strings.HasPrefix(u.Pattern, ".*") || strings.HasSuffix(u.Pattern, ".*")
	return kleene.Finding{
		Kind: Unanchored, End: len(u.Pattern), Severity: kleene.Doubt,
		Message: "this validates, but has no anchors, so it takes any text that has a match somewhere; write ^(?:…)$",
	}, !isDeliberate
}
