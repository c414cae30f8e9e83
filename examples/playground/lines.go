package main

import (
	"errors"
	"fmt"
	"regexp"
	"regexp/syntax"
	"slices"
	"strings"
	"unicode"

	"github.com/kleene/kleene"
	"github.com/kleene/kleene/examples/internal/guess"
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

func aboutLines(q query) (query, []topic) {
	q, question := q.understood(q.Pattern)
	if question != nil {
		return q, asking("lines", question)
	}
	return q, []topic{{"lines", tested}}
}

// tested runs each line through the input and, if one is chosen, through a result.
func tested(q query) (a answer, err error) {
	lines := strings.Split(strings.TrimSuffix(q.Lines, "\n"), "\n")
	if len(lines) > mostLines {
		return a, fmt.Errorf("the page takes up to %d lines", mostLines)
	}
	if _, err := q.compile(q.Pattern); err != nil {
		return answer{Note: "The pattern has an error."}, nil
	}
	if _, err := q.inputs[0].Exact(); err != nil && strings.ContainsFunc(q.Lines, func(c rune) bool { return c > unicode.MaxASCII }) {
		return a, errors.New("the engine of this pattern reads lines beyond ASCII in a way of its own, which the page cannot show")
	}
	for i := 0; i < len(lines) && q.syntax == kleene.Textbook; i++ {
		if slices.Contains([]string{"ε", "λ"}, lines[i]) {
			lines[i] = ""
		}
		lines[i] = q.inputs[0].Lettered(lines[i])
	}
	testers := []tester{newTester(q, "line")}
	if q.Against != "" {
		if other, err := against(q); err == nil {
			testers = append(testers, newTester(other, "line, with "+other.Pattern))
		} else {
			a.Note = "There is no such result to test, so this is the input alone."
		}
	}
	for _, t := range testers {
		rows := [][]item{t.headings()}
		for _, line := range lines {
			more, err := t.test(line)
			if err != nil {
				return a, err
			}
			rows = append(rows, more...)
		}
		a.Tables = append(a.Tables, rows)
	}
	return a, nil
}

// against returns the query for the result that the user has chosen.
func against(q query) (query, error) {
	if q.Against == "translation" {
		t, to, err := q.translated(q.To)
		return q.under(guess.Reading{guess.AsGiven(t.Expr, to, 0, "")}), err
	}
	var style kleene.Style
	if err := style.Set(q.Against); err != nil {
		return q, err
	}
	r, err := q.restyled(style)
	in := q.inputs[0]
	in.Source = r.Expr
	return q.under(guess.Reading{in}), err
}

// A tester finds the groups with package regexp, through a proved translation. Without one it only
// tells whether there is a match.
type tester struct {
	query
	heading     string
	language    *kleene.Language
	re          *regexp.Regexp
	translation kleene.Translation
	// wanted is how many matches to look for in a line. The last only shows that there may be more.
	wanted int
}

func newTester(q query, heading string) tester {
	t := tester{query: q, heading: heading}
	t.language, _ = q.compile(q.Pattern) // Contains returns an error for nil
	if !q.keepsGroups() {
		return t
	}
	// A test line may be any, unless it had to be checked for being ASCII.
	_, inexact := q.inputs[0].Exact()
	q.Plain = inexact != nil
	translation, _, err := q.translated("")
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

// headings has one for the line and, where they are known, for the match and for each group.
func (t tester) headings() []item {
	headings := []item{{Label: t.heading}}
	if t.re == nil {
		return headings
	}
	headings = append(headings, item{Label: "match"})
	groups := t.re.NumSubexp()
	if t.translation.Groups != nil {
		groups = len(t.translation.Groups) - 1
	}
	for group := 1; group <= groups; group++ {
		headings = append(headings, item{Label: t.name(group)})
	}
	return headings
}

// test returns a row for each match, or one for none.
func (t tester) test(line string) ([][]item, error) {
	cell := item{Pieces: plain(line), Note: "no match"}
	if t.re == nil {
		matches, err := t.language.Contains(t.ctx, line, t.limits)
		if matches {
			cell = t.somewhere(line)
		}
		return [][]item{{cell}}, err
	}
	if matches := t.re.FindAllStringSubmatchIndex(line, t.wanted); matches != nil {
		return t.found(line, matches), t.ctx.Err()
	}
	return [][]item{{cell}}, t.ctx.Err()
}

// somewhere is for a line that is known to have a match, but not where.
func (t tester) somewhere(line string) item {
	if t.searches() {
		return item{Pieces: []piece{{line, holding}}, Note: "has a match somewhere"}
	}
	return item{Pieces: []piece{{line, matched}}, Note: "matches"}
}

// found marks the matches in a line, which stands in the first of their rows.
func (t tester) found(line string, matches [][]int) (rows [][]item) {
	var cell item
	switch n := len(matches); {
	case !t.translation.All:
		matches = matches[:1]
		cell.Note = "first match; later ones cannot be shown for this pattern"
	case n == t.wanted:
		matches = matches[:n-1]
		cell.Note = fmt.Sprintf("%d or more matches; the first %d are shown", n, n-1)
	}
	at := 0
	for _, spans := range matches {
		if t.translation.Groups != nil {
			spans = t.translation.SubmatchIndex(spans)
		}
		cell.Pieces = append(cell.Pieces, piece{Text: line[at:spans[0]]}, piece{line[spans[0]:spans[1]], matched})
		at = spans[1]
		rows = append(rows, append([]item{{}}, groups(line, spans)...))
	}
	cell.Pieces = append(cell.Pieces, piece{Text: line[at:]})
	rows[0][0] = cell
	return rows
}

// groups returns a cell for a match and for each of its groups.
func groups(line string, spans []int) (cells []item) {
	for span := range slices.Chunk(spans, 2) {
		switch {
		case span[0] < 0:
			cells = append(cells, item{Note: "unset"})
		case span[0] == span[1]:
			cells = append(cells, item{Note: "empty"})
		default:
			cells = append(cells, item{Pieces: plain(clipped(line[span[0]:span[1]]))})
		}
	}
	return cells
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
	return fmt.Sprint("group ", group)
}

func clipped(text string) string {
	if runes := []rune(text); len(runes) > longestGroup {
		return string(runes[:longestGroup]) + "…"
	}
	return text
}
