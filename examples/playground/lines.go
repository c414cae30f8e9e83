package main

import (
	"fmt"
	"regexp"
	"regexp/syntax"
	"strings"

	"github.com/kleene/kleene"
)

const (
	mostLines = 200
	// mostMatches is for one line.
	mostMatches = 10
	// mostWork bounds the bytes of the lines times the instructions of a Go pattern, times the
	// searches in a line, since package regexp has no limit of its own. It is about a second.
	mostWork = 100_000_000
)

func aboutLines(query) []topic { return []topic{{"lines", tested}} }

// tested runs each line through the input and through a result.
func tested(q query) (a answer, err error) {
	lines := strings.Split(strings.TrimSuffix(q.Lines, "\n"), "\n")
	if len(lines) > mostLines {
		return a, fmt.Errorf("the page takes up to %d lines", mostLines)
	}
	if _, err := q.compile(q.Pattern); err != nil {
		return answer{Note: "The pattern has an error."}, nil
	}
	a.Rows = [][]item{{{Label: "input", Pieces: plain(q.Pattern)}}}
	testers := []tester{newTester(q)}
	if other, err := against(q); err == nil {
		a.Rows[0] = append(a.Rows[0], item{Label: q.Against, Pieces: plain(other.Pattern)})
		testers = append(testers, newTester(other))
	} else {
		a.Note = "There is no such result to test, so this is the input alone."
	}
	for _, line := range lines {
		var row []item
		for _, t := range testers {
			cell, err := t.test(line)
			if err != nil {
				return a, err
			}
			row = append(row, cell)
		}
		a.Rows = append(a.Rows, row)
	}
	return a, nil
}

// against returns the query for the result that the user has chosen.
func against(q query) (query, error) {
	if q.Against == "go" {
		t, to, err := toGo(q)
		q.Pattern = t.Expr
		return q.in(to), err
	}
	var style kleene.Style
	if err := style.Set(q.Against); err != nil {
		return q, err
	}
	r, err := q.simplifier(kleene.WithStyle(style)).Simplify(q.ctx, q.Pattern)
	q.Pattern = r.Expr
	return q, err
}

// A tester finds the groups with package regexp, through a proved translation. Without one it only
// tells whether there is a match.
type tester struct {
	query
	language    *kleene.Language
	re          *regexp.Regexp
	translation kleene.Translation
	// wanted is how many matches to look for in a line.
	wanted int
}

func newTester(q query) tester {
	t := tester{query: q}
	t.language, _ = q.compile(q.Pattern) // Contains returns an error for nil
	if !q.keepsGroups() {
		return t
	}
	q.Plain = false // a test line may be any
	translation, _, err := toGo(q)
	if err != nil {
		return t
	}
	t.wanted = min(mostMatches, mostWork/max(1, instructions(translation.Expr)*len(q.Lines)))
	if !translation.All {
		t.wanted = min(t.wanted, 1)
	}
	if t.wanted > 0 {
		t.translation = translation
		t.re, _ = regexp.Compile(translation.Expr) // nil means to do without
	}
	return t
}

func instructions(pattern string) int {
	tree, err := syntax.Parse(pattern, syntax.Perl)
	if err != nil {
		return 0
	}
	program, _ := syntax.Compile(tree.Simplify()) // it never fails on a parsed tree
	return len(program.Inst) * (1 + tree.MaxCap())
}

func (t tester) test(line string) (item, error) {
	cell := item{Pieces: plain(line), Note: "no match"}
	if t.re == nil {
		matches, err := t.language.Contains(t.ctx, line, t.limits)
		if matches {
			cell = item{Pieces: []piece{{line, matched}}, Note: "matches"}
		}
		return cell, err
	}
	if matches := t.re.FindAllStringSubmatchIndex(line, t.wanted); matches != nil {
		cell = t.found(line, matches)
	}
	return cell, t.ctx.Err()
}

// found marks the matches in a line, and lists the groups of each.
func (t tester) found(line string, matches [][]int) (cell item) {
	switch n := len(matches); {
	case t.wanted == 1:
		cell.Note = "first match"
	case n == t.wanted:
		cell.Note = fmt.Sprintf("first %d matches", n)
	case n == 1:
		cell.Note = "1 match"
	default:
		cell.Note = fmt.Sprintf("%d matches", n)
	}
	at := 0
	for _, spans := range matches {
		if t.translation.Groups != nil {
			spans = t.translation.SubmatchIndex(spans)
		}
		cell.Pieces = append(cell.Pieces, piece{Text: line[at:spans[0]]}, piece{line[spans[0]:spans[1]], matched})
		at = spans[1]
		if len(spans) > 2 {
			cell.Note += "\n" + groups(line, spans)
		}
	}
	cell.Pieces = append(cell.Pieces, piece{Text: line[at:]})
	return cell
}

func groups(line string, spans []int) string {
	var values []string
	for group := 1; group < len(spans)/2; group++ {
		value := "unset"
		if start, end := spans[2*group], spans[2*group+1]; start >= 0 {
			value = fmt.Sprintf("%.60q", line[start:end])
		}
		values = append(values, fmt.Sprintf("%d: %s", group, value))
	}
	return strings.Join(values, " · ")
}
