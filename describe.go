package kleene

import (
	"fmt"
	"strings"
	"unicode/utf8"
)

// A description is how a Language was made: by a function, from some text or other languages.
type description struct {
	function string
	texts    []string
	operands []*Language
	// rest has the other arguments as they are printed.
	rest string

	// matcher is here so that copies of a Language share it.
	matcher lazyMatcher
}

// longestDescription is the bytes after which String leaves out the rest.
const longestDescription = 400

// String says how l was made, as in Intersection(Compile(`[a-z]+`, go-full), Complement(Words("api"))).
// It is for people, and is cut short if it is long. For a pattern, see [Language.Expr].
func (l Language) String() string {
	var out strings.Builder
	l.describe(&out)
	return out.String()
}

func (l *Language) describe(out *strings.Builder) {
	switch {
	case l == nil:
		out.WriteString("<nil>")
	case l.made == nil:
		out.WriteString("Union()")
	default:
		l.made.write(out)
	}
}

func (d *description) write(out *strings.Builder) {
	out.WriteString(d.function + "(")
	for i := range len(d.texts) + len(d.operands) {
		if i > 0 {
			out.WriteString(", ")
		}
		if out.Len() > longestDescription {
			out.WriteString("…")
			break
		}
		d.writeArgument(out, i)
	}
	out.WriteString(d.rest + ")")
}

func (d *description) writeArgument(out *strings.Builder, i int) {
	if d.texts == nil {
		d.operands[i].describe(out)
		return
	}
	format := "%.*q"
	if d.function == "Compile" {
		format = "%#.*q"
	}
	fmt.Fprintf(out, format, longestDescription, d.texts[i])
	if utf8.RuneCountInString(d.texts[i]) > longestDescription {
		out.WriteString("…")
	}
}
