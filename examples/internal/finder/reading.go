package finder

import (
	"go/ast"
	"go/constant"
	"go/token"
	"go/types"
	"slices"
	"strings"
)

// A reading is what a program takes from the matches of one regexp.
type reading struct {
	// finds is whether it certainly asks where matches are, and cuts whether it replaces them or
	// splits at them. tests is whether it asks if there is one.
	finds, cuts, tests bool
	// namedValidator is whether its name says that it validates, and inValidator whether that of a function does.
	namedValidator, inValidator bool
	// anyGroup is whether it may read groups that are not listed here.
	anyGroup  bool
	indexes   []index
	names     []Text // given to SubexpIndex
	templates []Text
	// tested is the greatest group that a test of the length of submatches may guard.
	tested int
}

// An index is a constant subscript of submatches.
type index struct {
	ast.Expr
	group int
}

func (r *reading) forget() {
	r.anyGroup = true
	r.indexes = nil
	r.names = nil
	r.templates = nil
}

// notePurpose notes whether a method is used to test, to find or to cut.
func (f *finder) notePurpose(r *reading, method *ast.SelectorExpr) {
	switch name := method.Sel.Name; {
	case f.onlyTests(method):
		r.tests = true
	case strings.HasPrefix(name, "Find"):
		r.finds = true
	case strings.HasPrefix(name, "Replace") || name == "Split":
		r.cuts = true
	}
}

// onlyTests reports whether a method is one that matches, or is used as one, as in len(re.FindAllString(s, -1)) > 0.
// Find and FindString never are, since their result can be empty for a match too.
func (f *finder) onlyTests(method *ast.SelectorExpr) bool {
	name := method.Sel.Name
	parent, _ := f.parent(method)
	call, isCall := parent.(*ast.CallExpr)
	if !isCall || call.Fun != method || !strings.HasPrefix(name, "Find") || name == "Find" || name == "FindString" {
		return slices.Contains(matchers, name)
	}
	parent, _ = f.parent(call)
	nothing := "nil"
	if length, ok := parent.(*ast.CallExpr); ok && types.ExprString(length.Fun) == "len" {
		parent, _ = f.parent(length)
		nothing = "0"
	}
	test, ok := parent.(*ast.BinaryExpr)
	return ok && types.ExprString(test.Y) == nothing && slices.Contains([]token.Token{token.EQL, token.NEQ, token.GTR}, test.Op)
}

// noteReading notes the use of one method of the regexp.
func (f *finder) noteReading(r *reading, method *ast.SelectorExpr) {
	name := method.Sel.Name
	f.notePurpose(r, method)
	parent, _ := f.parent(method)
	call, _ := parent.(*ast.CallExpr)
	switch {
	case call == nil || ast.Unparen(call.Fun) != method || name == "SubexpNames":
		r.anyGroup = true
	case slices.Contains(matchers, name):
		f.noteValidator(r, method, call)
	case name == "SubexpIndex" && len(call.Args) == 1:
		if _, tested := f.parents[call].(*ast.BinaryExpr); tested {
			r.anyGroup = true // it may only ask whether there is such a group
			return
		}
		r.names = f.appendKnown(r, r.names, call.Args[0])
	case slices.Contains([]string{"ReplaceAll", "ReplaceAllString", "Expand", "ExpandString"}, name) && len(call.Args) > 1:
		r.templates = f.appendKnown(r, r.templates, call.Args[1])
	case strings.Contains(name, "Submatch"):
		f.followSubmatches(r, call, submatches{all: strings.HasPrefix(name, "FindAll"), offsets: strings.HasSuffix(name, "Index")})
	}
}

func (f *finder) appendKnown(r *reading, texts []Text, x ast.Expr) []Text {
	if conversion, ok := ast.Unparen(x).(*ast.CallExpr); ok && len(conversion.Args) == 1 && types.ExprString(conversion.Fun) == "[]byte" {
		x = conversion.Args[0]
	}
	text := f.only(x, 0)
	if !text.isKnown() {
		r.anyGroup = true
		return texts
	}
	return append(texts, text)
}

// submatches says what a value has: one match or all of them, as texts or as two offsets a group.
type submatches struct{ all, offsets bool }

func (f *finder) followSubmatches(r *reading, value ast.Expr, s submatches) {
	if variable, stored := f.target(value); stored {
		if variable != nil && !f.holdsOnly(variable, value) {
			r.anyGroup = true
			return
		}
		f.followVariable(r, variable, s)
		return
	}
	one := submatches{offsets: s.offsets}
	switch parent, child := f.parent(value); parent := parent.(type) {
	case *ast.BinaryExpr, *ast.ExprStmt:
	case *ast.CallExpr:
		r.anyGroup = r.anyGroup || types.ExprString(parent.Fun) != "len"
		f.noteLength(r, parent, s)
	case *ast.RangeStmt:
		name, _ := parent.Value.(*ast.Ident)
		if !s.all || f.Info.Defs[name] == nil || f.writes(f.Info.Defs[name]) != nil {
			r.anyGroup = true
			return
		}
		f.followVariable(r, f.Info.Defs[name], one)
	case *ast.IndexExpr:
		if s.all && parent.X == child {
			f.followSubmatches(r, parent, one)
			return
		}
		f.noteIndex(r, parent.Index, s)
	default:
		r.anyGroup = true
	}
}

func (f *finder) followVariable(r *reading, variable types.Object, s submatches) {
	for _, name := range f.uses[variable] {
		parent, _ := f.parent(name)
		switch parent.(type) {
		case *ast.AssignStmt, *ast.ValueSpec: // a copy is not followed, since copies may go in a circle
			r.anyGroup = true
		default:
			f.followSubmatches(r, name, s)
		}
	}
}

func (f *finder) noteIndex(r *reading, subscript ast.Expr, s submatches) {
	if call, ok := subscript.(*ast.CallExpr); ok && strings.HasSuffix(types.ExprString(call.Fun), ".SubexpIndex") {
		return // the name is noted on its own
	}
	value := f.Info.Types[subscript].Value
	if value == nil || value.Kind() != constant.Int {
		r.anyGroup = true
		return
	}
	number, _ := constant.Int64Val(value)
	if s.offsets {
		number /= 2
	}
	r.indexes = append(r.indexes, index{subscript, int(number)})
}

func (f *finder) noteLength(r *reading, call *ast.CallExpr, s submatches) {
	test, ok := f.parents[call].(*ast.BinaryExpr)
	if !ok || s.all || f.Info.Types[test.Y].Value == nil {
		return
	}
	length, _ := constant.Int64Val(constant.ToInt(f.Info.Types[test.Y].Value))
	if s.offsets {
		length /= 2
	}
	if test.Op != token.GTR && test.Op != token.LEQ {
		length--
	}
	r.tested = max(r.tested, int(length))
}
