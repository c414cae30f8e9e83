package main

import (
	"fmt"
	"regexp"
	"regexp/syntax"
	"strconv"
	"strings"

	"github.com/kleene/kleene"
)

const (
	mostLines = 200
	// mostMatches is for one line.
	mostMatches = 10
	// mostWork bounds the work of a Go pattern on all the lines, since package regexp has no limit
	// of its own. It is about a second.
	mostWork = 100_000_000
	// longestGroup is in characters.
	longestGroup = 60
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
		a.Rows[0] = append(a.Rows[0], item{Label: strings.Replace(q.Against, "go", "in Go", 1), Pieces: plain(other.Pattern)})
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
	// wanted is how many matches to look for in a line. The last only shows that there may be more.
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
	t.wanted = min(mostMatches+1, mostWork/max(1, workPerByte(translation.Expr)*len(q.Lines)))
	if t.wanted > 1 {
		t.translation = translation
		t.re, _ = regexp.Compile(translation.Expr) // nil means to do without
	}
	return t
}

// workPerByte is for one search, in which each instruction may copy all the groups.
func workPerByte(pattern string) int {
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
			cell = t.somewhere(line)
		}
		return cell, err
	}
	if matches := t.re.FindAllStringSubmatchIndex(line, t.wanted); matches != nil {
		cell = t.found(line, matches)
	}
	return cell, t.ctx.Err()
}

// somewhere is for a line that is known to have a match, but not where.
func (t tester) somewhere(line string) item {
	if t.searches() {
		return item{Pieces: []piece{{line, holding}}, Note: "has a match somewhere"}
	}
	return item{Pieces: []piece{{line, matched}}, Note: "matches"}
}

// found marks the matches in a line, and lists the groups of each.
func (t tester) found(line string, matches [][]int) (cell item) {
	switch n := len(matches); {
	case !t.translation.All:
		matches = matches[:1]
		cell.Note = "first match; later ones cannot be shown for this pattern"
	case n == t.wanted:
		matches = matches[:n-1]
		cell.Note = fmt.Sprintf("%d or more matches; the first %d are shown", n, n-1)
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
			cell.Groups = append(cell.Groups, t.groups(line, spans))
		}
	}
	cell.Pieces = append(cell.Pieces, piece{Text: line[at:]})
	return cell
}

// groups writes a match and its groups, as in "x=1" · key: "x" · 2: "1".
func (t tester) groups(line string, spans []int) string {
	values := []string{clipped(line[spans[0]:spans[1]])}
	for group := 1; group < len(spans)/2; group++ {
		value := "unset"
		if start, end := spans[2*group], spans[2*group+1]; start >= 0 {
			value = clipped(line[start:end])
		}
		values = append(values, t.name(group)+": "+value)
	}
	return strings.Join(values, " · ")
}

// name returns that of a group of the input, or else its number.
func (t tester) name(group int) string {
	places := []int{group}
	if t.translation.Groups != nil {
		places = t.translation.Groups[group]
	}
	if len(places) > 0 && t.re.SubexpNames()[places[0]] != "" {
		return t.re.SubexpNames()[places[0]]
	}
	return strconv.Itoa(group)
}

func clipped(text string) string {
	if runes := []rune(text); len(runes) > longestGroup {
		return strconv.Quote(string(runes[:longestGroup])) + "…"
	}
	return strconv.Quote(text)
}
