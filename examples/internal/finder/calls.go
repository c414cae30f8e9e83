package finder

import (
	"go/ast"
	"go/types"
	"regexp/syntax"
	"slices"
	"strings"
)

// Packages has the import paths of package regexp and of its drop-in replacements.
var Packages = []string{"regexp", "github.com/grafana/regexp", "github.com/wasilibs/go-re2"}

// The POSIX functions are left out: their syntax and their preference differ.
var (
	compilers = []string{"Compile", "MustCompile"}
	matchers  = []string{"Match", "MatchString", "MatchReader"}
)

// Wrappers has the functions of a package that pass a parameter on to package regexp, by name.
// A method goes by Type.Name.
type Wrappers map[string][]Wrapper

// A Wrapper is one pattern that a function makes of its parameters.
type Wrapper struct {
	Text Text
	// These are as in a [Use].
	Conditional, Tolerant, OnlyMatched, Longest bool
	// Depth is 0 for the functions of package regexp, 1 for those that call them, and so on.
	Depth int
}

// These keep recursive functions from making wrappers without end.
const (
	deepestWrapper = 4
	mostWrappers   = 4
)

type callee struct{ path, name string }

// A sink is a call that gives a pattern to a wrapper.
type sink struct {
	call *ast.CallExpr
	Wrapper
}

// callee returns the function that a call names, even one of a package that has not been built.
func (f *finder) callee(call *ast.CallExpr) (callee, *types.Package) {
	function := ast.Unparen(call.Fun)
	switch instance := function.(type) {
	case *ast.IndexExpr:
		function = instance.X
	case *ast.IndexListExpr:
		function = instance.X
	}
	name, _ := function.(*ast.Ident)
	var qualifier *ast.Ident
	if selector, ok := function.(*ast.SelectorExpr); ok {
		if f.Info.Types[selector.X].IsType() {
			return callee{}, nil // a method expression, whose arguments begin with the receiver
		}
		name = selector.Sel
		qualifier, _ = selector.X.(*ast.Ident)
	}
	if imported, ok := f.Info.Uses[qualifier].(*types.PkgName); ok {
		return callee{imported.Imported().Path(), name.Name}, imported.Imported()
	}
	if function, ok := f.Info.Uses[name].(*types.Func); ok && function.Pkg() != nil {
		return calleeOf(function), function.Pkg()
	}
	return callee{}, nil
}

func calleeOf(function *types.Func) callee {
	c := callee{function.Pkg().Path(), function.Name()}
	if receiver := function.Origin().Signature().Recv(); receiver != nil {
		c.name = strings.TrimPrefix(types.TypeString(receiver.Type(), types.RelativeTo(function.Pkg())), "*") + "." + c.name
	}
	return c
}

func (c callee) takesPattern() bool {
	return slices.Contains(Packages, c.path) && (slices.Contains(compilers, c.name) || slices.Contains(matchers, c.name))
}

func (f *finder) indexCalls(file *ast.File) {
	ast.Inspect(file, func(n ast.Node) bool {
		call, ok := n.(*ast.CallExpr)
		if !ok || len(call.Args) == 0 {
			return true
		}
		switch c, pkg := f.callee(call); {
		case c.takesPattern():
			itself := Wrapper{Text: Text{{Unknown: true, Param: 1, Sole: true}}, OnlyMatched: slices.Contains(matchers, c.name)}
			itself.Tolerant = c.name != "MustCompile"
			f.todo = append(f.todo, sink{call, itself})
		case pkg != nil && pkg == f.Types:
			f.calls[c] = append(f.calls[c], call)
		case pkg != nil && f.Imported != nil && !slices.Contains(Packages, c.path):
			for _, w := range f.Imported(pkg)[c.name] {
				f.todo = append(f.todo, sink{call, w})
			}
		}
		return true
	})
}

// visit notes each text that a call may give, and each wrapper that it makes.
func (f *finder) visit(s sink) {
	first := s.Text[slices.IndexFunc(s.Text, func(p Part) bool { return p.Param > 0 })]
	if first.Param > len(s.call.Args) {
		return
	}
	arg := s.call.Args[first.Param-1]
	texts := f.instances(s)
	for _, text := range texts {
		u := f.newUse(s, arg, text, len(texts) == 1)
		wraps := f.noteWrapper(s, text, u)
		switch {
		case u.Whole && (u.Pattern != "" || u.Direct), text.showsSomething() && isValid(u.Pattern):
			f.Uses = append(f.Uses, u)
		case !wraps && !u.Whole:
			f.Unseen = append(f.Unseen, arg)
		}
	}
}

func isValid(pattern string) bool {
	_, err := syntax.Parse(pattern, syntax.Perl)
	return err == nil
}

// instances returns the texts of a wrapper with the arguments of a call in it.
func (f *finder) instances(s sink) []Text {
	texts := []Text{nil}
	for _, part := range s.Text {
		choices := []Text{{Part{Text: part.Text, Unknown: part.Unknown}}}
		if part.Param > 0 && part.Param <= len(s.call.Args) {
			choices = f.argument(s.call, part)
		}
		texts = concatenated(texts, choices)
	}
	return texts
}

func (f *finder) argument(call *ast.CallExpr, param Part) (texts []Text) {
	switch args := call.Args[param.Param-1:]; {
	case param.Variadic && !call.Ellipsis.IsValid():
		texts = f.allOf(args, 0)
	case param.Each:
		texts = f.elements(args[0], 0)
	default:
		texts = f.texts(args[0], 0)
	}
	for _, r := range param.Replaced {
		texts = replaced(texts, r)
	}
	for _, text := range texts {
		for i := range text {
			text[i].Unsure = text[i].Unsure || param.Unsure
			text[i].Sole = text[i].Sole && param.Sole
		}
	}
	return texts
}

func (f *finder) newUse(s sink, arg ast.Expr, text Text, only bool) Use {
	u := Use{Arg: arg, Longest: f.longest || s.Longest, OnlyMatched: true, parts: text.withStandIns(), finder: f}
	u.Pattern = u.parts.String()
	u.Whole = text.isKnown()
	u.Direct = s.Depth == 0 && f.Info.Types[arg].Value != nil
	u.unsure = slices.ContainsFunc(text, func(p Part) bool { return p.Unsure && !p.Unknown })
	u.conditional = s.Conditional || u.unsure || !u.Direct && f.isConditional(s.call)
	u.tolerant = !u.Direct && (s.Tolerant || u.conditional || f.isGuarded(s.call))
	if !s.OnlyMatched {
		f.followResult(&u, s.call)
	}
	if s.Depth > 0 && !s.OnlyMatched {
		u.escape()
	}
	// What is read of the result says nothing about a pattern that may be another.
	if !only || s.Conditional || u.unsure || s.Depth > 0 && len(s.Text) > 1 {
		u.reading.forget()
	}
	f.followText(&u)
	return u
}

// noteWrapper reports whether a text has a parameter, whose function is then a wrapper.
func (f *finder) noteWrapper(s sink, text Text, u Use) bool {
	i := slices.IndexFunc(text, func(p Part) bool { return p.owner != nil })
	if i < 0 {
		return false
	}
	c := calleeOf(text[i].owner)
	if s.Depth >= deepestWrapper || len(f.Wrappers[c.name]) >= mostWrappers {
		return false
	}
	w := Wrapper{
		Text:        slices.Clone(text),
		Conditional: u.conditional,
		Tolerant:    u.tolerant,
		OnlyMatched: u.OnlyMatched,
		Longest:     u.Longest,
		Depth:       s.Depth + 1,
	}
	for j := range w.Text {
		if w.Text[j].owner != text[i].owner {
			w.Text[j].Param = 0
		}
	}
	f.Wrappers[c.name] = append(f.Wrappers[c.name], w)
	for _, call := range f.calls[c] {
		f.todo = append(f.todo, sink{call, w})
	}
	return true
}

// isConditional reports whether a node is in a branch of an if or a switch.
func (f *finder) isConditional(n ast.Node) bool {
	for ; n != nil; n = f.parents[n] {
		switch parent := f.parents[n].(type) {
		case *ast.IfStmt:
			if n == parent.Body || n == parent.Else {
				return true
			}
		case *ast.CaseClause:
			return true
		}
	}
	return false
}

// isGuarded reports whether an earlier if may keep a node from being reached.
func (f *finder) isGuarded(n ast.Node) bool {
	for ; n != nil; n = f.parents[n] {
		block, ok := f.parents[n].(*ast.BlockStmt)
		if ok && slices.ContainsFunc(block.List, func(s ast.Stmt) bool { return s.End() <= n.Pos() && isGuard(s) }) {
			return true
		}
	}
	return false
}

func isGuard(s ast.Stmt) bool {
	guard, ok := s.(*ast.IfStmt)
	if !ok || len(guard.Body.List) == 0 {
		return false
	}
	switch guard.Body.List[len(guard.Body.List)-1].(type) {
	case *ast.ReturnStmt, *ast.BranchStmt:
		return true
	}
	return false
}
