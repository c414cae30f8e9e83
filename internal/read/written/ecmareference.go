package written

import (
	"strconv"
	"strings"
)

// references is what a reader of ECMAScript knows about groups, which a reference may come before.
type references struct {
	groups   int // in all
	hasNames bool
	numbers  map[string][]int // by name
	byName   []*Node
}

// surveyGroups counts them beforehand: without the flag u, \7 is a character unless there are seven.
func (r *ecmaReader) surveyGroups() {
	s := scanner{text: r.text, at: r.at}
	for inClass := false; !s.done(); {
		switch c := s.next(); {
		case c == '\\':
			s.next()
		case c == '[' || c == ']':
			inClass = c == '['
		case c != '(' || inClass || s.sees("?<=") || s.sees("?<!"):
		case s.sees("?<"):
			r.groups++
			r.hasNames = true
		case !s.sees("?"):
			r.groups++
		}
	}
}

// reference reads one if the backslash that comes next begins it, and otherwise returns nil.
func (r *ecmaReader) reference() *Node {
	start := r.at
	r.take(`\`)
	digits := r.leading("0123456789")
	number, err := strconv.Atoi(digits)
	name := ""
	switch {
	case err == nil && !strings.HasPrefix(digits, "0") && number <= r.groups:
		r.at += len(digits)
	case r.hasNames && r.take("k<"):
		name = r.groupName()
	default:
		r.at = start
		return nil
	}
	n := r.node(Backreference, start)
	n.Detail = &Detail{Number: number, Name: name}
	if name != "" {
		r.byName = append(r.byName, n)
	}
	return n
}

func (r *ecmaReader) noteName(capture *Node) {
	if capture.Name == "" {
		return
	}
	if r.numbers == nil {
		r.numbers = map[string][]int{}
	}
	if r.numbers[capture.Name] != nil {
		r.pattern.Rejected = "gives two groups one name, which needs ES2025"
	}
	r.numbers[capture.Name] = append(r.numbers[capture.Name], capture.Number)
}

func (r *ecmaReader) resolveNames() {
	for _, n := range r.byName {
		switch numbers := r.numbers[n.Name]; len(numbers) {
		case 0:
			r.fail(n.Start, "no group has the name %.40q", n.Name)
		case 1:
			n.Number = numbers[0]
		default:
			r.refuse(n.Start, "a reference to a name that several groups have is not supported")
		}
	}
}
