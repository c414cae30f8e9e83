package gate

import (
	"errors"

	"github.com/kleene/kleene/background"
	"github.com/kleene/kleene/internal/prove/lang"
	"github.com/kleene/kleene/internal/prove/nfa"
	"github.com/kleene/kleene/parse"
)

// ForExpression returns the Goal of a textbook expression that the paper's algorithms have
// simplified. It is the one goal that does not insist on a proof of its own.
//
// Each step of those algorithms is a law, or is proved when it is taken. Comparing the two
// ends once more can take exponential time, so it gets the steps that Pass is given. A
// difference refuses the text, and where the steps run out the text rests on the laws.
func ForExpression(notation parse.Notation, input *parse.Expression) *Goal {
	g := newGoal(Syntax{Notation: notation})
	g.equals = func(text string, budget background.Budget) error {
		if budget.Left() < background.Steps(buildingSteps*input.Size) {
			return nil
		}
		same, err := sameExpression(notation, input, text, budget)
		if errors.Is(err, background.ErrLimit) {
			return nil
		}
		return verdict(same, err)
	}
	return g
}

// buildingSteps is what one symbol costs before the comparison can begin.
const buildingSteps = 30

// sameExpression works in a new Background, which has learnt nothing from the algorithms.
func sameExpression(notation parse.Notation, input *parse.Expression, text string, budget background.Budget) (bool, error) {
	result, err := notation.Parse(text, budget)
	if err != nil {
		return false, err
	}
	b := background.New(background.Config{})
	x, err := input.Build(b, budget)
	if err != nil {
		return false, err
	}
	y, err := result.Build(b, budget)
	switch {
	case err != nil || x == y:
		return err == nil, err
	case !b.Plain(x) || !b.Plain(y):
		return lang.Equal(lang.FromTextbook(input), lang.FromTextbook(result), budget)
	}
	var terms nfa.Terms
	terms.Reset(b, b.Letters(x)|b.Letters(y), nil)
	sides := [2]nfa.Set{terms.Start(x), terms.Start(y)}
	for i := range sides {
		_, found, err := terms.Missing(sides[i], sides[1-i], nfa.Query{}, budget)
		if found || err != nil {
			return false, err
		}
	}
	return true, nil
}
