package finder

import (
	"go/ast"
	"go/constant"
	"go/types"
	"regexp"
	"strconv"
	"strings"
)

// formatted returns the texts of a call of the standard library that patterns are built with.
func (f *finder) formatted(call *ast.CallExpr, depth int) []Text {
	if subject, r := f.replacement(call); subject != nil {
		return replaced(f.texts(subject, depth), r)
	}
	if method, ok := call.Fun.(*ast.SelectorExpr); ok && method.Sel.Name == "String" && len(call.Args) == 0 {
		return f.built(method, depth)
	}
	if len(call.Args) == 0 || call.Ellipsis.IsValid() {
		return unknown()
	}
	switch c, _ := f.callee(call); {
	case c == callee{"fmt", "Sprintf"}:
		return f.sprintf(call, depth)
	case c == callee{"strings", "Join"} && len(call.Args) == 2:
		return f.join(call, depth)
	case c.name == "QuoteMeta" && callee{c.path, "Compile"}.takesPattern():
		if text := f.only(call.Args[0], depth); text.isKnown() {
			return []Text{{{Text: regexp.QuoteMeta(text.String()), at: call.Pos()}}}
		}
	}
	return unknown()
}

// only returns the text of an expression that has just one.
func (f *finder) only(x ast.Expr, depth int) Text {
	if texts := f.texts(x, depth); len(texts) == 1 {
		return texts[0]
	}
	return unknown()[0]
}

// replacement takes apart a call that replaces one constant with another everywhere. The subject
// is nil for any other expression.
func (f *finder) replacement(x ast.Expr) (subject ast.Expr, r Replacement) {
	call, ok := x.(*ast.CallExpr)
	if !ok {
		return nil, r
	}
	c, _ := f.callee(call)
	all := c == callee{"strings", "ReplaceAll"} && len(call.Args) == 3 ||
		c == callee{"strings", "Replace"} && len(call.Args) == 4 && types.ExprString(call.Args[3]) == "-1"
	if !all {
		return nil, r
	}
	before, beforeKnown := f.constant(call.Args[1])
	after, afterKnown := f.constant(call.Args[2])
	if !beforeKnown || !afterKnown || before == "" {
		return nil, r
	}
	return call.Args[0], Replacement{before, after}
}

func (f *finder) constant(x ast.Expr) (text string, ok bool) {
	value := f.Info.Types[x].Value
	if value == nil || value.Kind() != constant.String {
		return "", false
	}
	return constant.StringVal(value), true
}

func (f *finder) join(call *ast.CallExpr, depth int) []Text {
	literal, ok := ast.Unparen(call.Args[0]).(*ast.CompositeLit)
	if !ok {
		return unknown()
	}
	var joined Text
	for i, element := range literal.Elts {
		if i > 0 {
			joined = append(joined, shared([]Text{f.only(call.Args[1], depth)})[0]...)
		}
		joined = append(joined, f.only(element, depth)...)
	}
	return []Text{joined}
}

// verb has the number of an argument, the flags, and the letter.
var verb = regexp.MustCompile(`^%(?:\[([1-9]\d{0,2})\])?([-+# \d.]*)([a-zA-Z%])`)

func (f *finder) sprintf(call *ast.CallExpr, depth int) []Text {
	format := f.only(call.Args[0], depth)
	if !format.isKnown() {
		return unknown()
	}
	texts := []Text{nil}
	next := 1
	for _, part := range format {
		for at := strings.IndexByte(part.Text, '%'); at >= 0; at = strings.IndexByte(part.Text, '%') {
			m := verb.FindStringSubmatch(part.Text[at:])
			if m == nil {
				return unknown()
			}
			if m[1] != "" {
				next, _ = strconv.Atoi(m[1]) // it is a few digits
			}
			inserted := []Text{{part.slice(at, at+len("%"))}}
			if m[3] != "%" {
				inserted = f.operand(call.Args[min(next, len(call.Args)):], m[2]+m[3], depth)
				next++
			}
			texts = concatenated(concatenated(texts, []Text{{part.slice(0, at)}}), inserted)
			part = part.slice(at+len(m[0]), len(part.Text))
		}
		texts = concatenated(texts, []Text{{part}})
	}
	return shared(texts)
}

// operand returns what a verb writes of the first of some arguments.
func (f *finder) operand(args []ast.Expr, verb string, depth int) []Text {
	if len(args) == 0 {
		return unknown()
	}
	operand := f.Info.Types[args[0]]
	switch _, named := operand.Type.(*types.Named); {
	case named: // it may have a method String
	case operand.Value != nil && operand.Value.Kind() == constant.Int && (verb == "d" || verb == "v"):
		return []Text{{{Text: operand.Value.ExactString(), at: args[0].Pos()}}}
	case verb == "s" || verb == "v":
		return f.texts(args[0], depth)
	}
	return unknown()
}
