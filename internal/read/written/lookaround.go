package written

import (
	"errors"
	"fmt"
	"regexp/syntax"
	"strings"

	"github.com/kleene/kleene/parse"
)

// ReadExtended reads Go's syntax with lookaround, and with counts of any size. Go still
// checks all the rest: it is given the text with each of those replaced by something
// harmless of the same length, so that its errors have their true places.
func ReadExtended(text string) (*Pattern, error) {
	if len(text) > 4*parse.MaxLength {
		_, err := parse.Go(text)
		return nil, err
	}
	p := ReadGo(text)
	if p.TooDeep {
		message := fmt.Sprintf("the pattern is nested deeper than the limit of %d levels", deepest)
		return nil, &parse.Error{Code: parse.TooLarge, Text: text, Message: message}
	}
	masked := mask(p)
	_, err := parse.Go(masked)
	var fault *parse.Error
	if errors.As(err, &fault) {
		unmask(fault, text)
	}
	if err != nil {
		return nil, err
	}
	return p, nil
}

func mask(p *Pattern) string {
	masked := []byte(p.Text)
	for n := range p.Root.All() {
		switch {
		// No count may follow a bar, and unlike the colon of (?: it closes no [:name:].
		case n.Kind == Ahead || n.Kind == NotAhead:
			copy(masked[n.Start:], "(x|")
		case n.Kind == Behind || n.Kind == NotBehind:
			copy(masked[n.Start:], "(xx|")
		case n.Kind == Repeat && maskable(p, n):
			// Letters in front of {1} keep what follows it next to a count.
			end := n.Quantifier.Start + strings.IndexByte(p.Source(n.Quantifier), '}') + 1
			copy(masked[n.Quantifier.Start:], strings.Repeat("x", end-n.Quantifier.Start-len("{1}"))+"{1}")
		}
	}
	return string(masked)
}

// maskable reports whether n has a count in braces that only its size could make wrong.
func maskable(p *Pattern, n *Node) bool {
	stacked := n.Body().Kind == Repeat && n.Body().End == n.Quantifier.Start
	inOrder := n.Count.Min <= n.Count.Max
	return p.Text[n.Quantifier.Start] == '{' && inOrder && !stacked
}

// unmask makes an error about the masked text quote the true one.
func unmask(fault *parse.Error, text string) {
	var reason *syntax.Error
	if errors.As(fault, &reason) && reason.Expr != "" {
		at := fault.Offset
		if !strings.HasPrefix(fault.Text[at:], reason.Expr) {
			at = max(0, strings.Index(fault.Text, reason.Expr))
		}
		quoted := text[at:min(len(text), at+len(reason.Expr))]
		fault.Message = strings.Replace(fault.Message, "`"+reason.Expr+"`", "`"+quoted+"`", 1)
		reason.Expr = quoted
	}
	fault.Text = text
}
