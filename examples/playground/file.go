package main

import (
	"bytes"
	"errors"
	"strings"

	"github.com/kleene/kleene"
	"github.com/kleene/kleene/examples/internal/cli"
	"github.com/kleene/kleene/examples/internal/jflap"
)

func aboutFile(q query) (query, []topic) { return q, []topic{{"file", solved}} }

// solved offers an expression for the automaton of a JFLAP file. It is in textbook notation, unless
// that cannot write the letters.
func solved(q query) (answer, error) {
	var text strings.Builder
	for line, err := range cli.Lines(bytes.NewReader(q.File)) {
		if err != nil {
			return answer{}, jflap.ErrOther // which is no text
		}
		text.WriteString(line + "\n")
	}
	file, err := jflap.Read(text.String())
	if err != nil {
		return answer{}, err
	}
	q.syntax, q.Alphabet = kleene.Textbook, cli.AlphabetFor(file.Letters)
	expr, err := file.Solve(q.ctx, q.simplifier())
	if err != nil && !errors.Is(err, kleene.ErrLimit) {
		q.syntax, q.Alphabet = kleene.GoFullMatch, ""
		expr, err = file.Solve(q.ctx, q.simplifier())
	}
	state := map[string]string{"pattern": expr, "syntax": q.syntax.String(), "use": "", "alphabet": q.Alphabet}
	return answer{Note: file.Hint, Items: []item{{Offer: &offer{State: state}}}}, err
}
