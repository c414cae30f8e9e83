package express

import (
	"github.com/kleene/kleene/background"
	"github.com/kleene/kleene/internal/propose/bridge"
	"github.com/kleene/kleene/internal/prove/lang"
	"github.com/kleene/kleene/solve"
)

// A termBridge lets the paper's solving work on an automaton over classes.
type termBridge struct {
	*solver
	br *bridge.Bridge[lang.Term]
}

func (s *solver) newBridge() termBridge {
	return termBridge{s, bridge.New[lang.Term](background.Config{Measure: background.ByLetters})}
}

// letter returns the letter that stands for a term as a whole.
func (tb termBridge) letter(x lang.Term) background.ID {
	if x == lang.EmptyWord {
		return background.One
	}
	return tb.br.Cross(x)
}

// letters returns the union of the single letters of a class. Those are disjoint, so
// a Background can tell when two labels overlap.
func (tb termBridge) letters(class lang.Term) background.ID {
	var letters []background.ID
	for l := range tb.LettersOf(class).All() {
		letters = append(letters, tb.letter(tb.Letter(l)))
	}
	return tb.br.Union(letters...)
}

// eliminate returns an expression for an automaton, with each class labelled as given.
func (tb termBridge) eliminate(
	a lang.Automaton, label func(lang.Term) background.ID, turn background.Budget,
) (background.ID, error) {
	a = tb.closingHoles(a)
	end := solve.State(len(a.States))
	labelled := solve.Automaton{States: len(a.States) + 1, Final: []solve.State{end}}
	for _, i := range a.Initial {
		labelled.Initial = append(labelled.Initial, solve.State(i))
	}
	for i, s := range a.States {
		from := solve.State(i)
		if s.Exit != lang.Nothing {
			labelled.Edges = append(labelled.Edges, solve.Edge{From: from, To: end, Label: tb.letter(s.Exit)})
		}
		for _, arc := range s.Arcs {
			labelled.Edges = append(labelled.Edges, solve.Edge{From: from, To: solve.State(arc.To), Label: label(arc.On)})
		}
	}
	return solve.Eliminate(tb.br.Background, labelled, turn)
}

// term brings an expression back, with its repeated letters folded into counts.
func (tb termBridge) term(e background.ID) lang.Term { return tb.termWith(e, tb.choice) }

func (tb termBridge) termWith(e background.ID, union func(...lang.Term) lang.Term) lang.Term {
	star := func(body lang.Term) lang.Term { return tb.Repeat(body, 0, lang.Unbounded) }
	return tb.br.Back(tb.br.Background, e, bridge.Operators[lang.Term]{Union: union, Concat: tb.Concat, Star: star})
}

// choice is Or for writing: classes become one, and the empty word becomes a count.
func (s *solver) choice(branches ...lang.Term) lang.Term {
	var classes, others []lang.Term
	least := 1
	for _, branch := range s.Operands(lang.KindUnion, s.Union(branches...)) {
		body, from, to := s.Counted(branch)
		if from == 0 && to == 1 || branch == lang.EmptyWord {
			least = 0
			branch = body
		}
		switch s.Kind(branch) {
		case lang.KindEmpty:
		case lang.KindClass:
			classes = append(classes, branch)
		default:
			others = append(others, branch)
		}
	}
	class := s.Class(s.LettersOf(classes...))
	for i, other := range others {
		// x|x{2,5} is x{1,5}.
		if body, from, to := s.Counted(other); body == class && from <= 2 {
			others[i] = s.Repeat(body, min(from, 1), to)
			class = lang.Nothing
		}
	}
	return s.Repeat(s.Union(append(others, class)...), least, 1)
}

// eliminate returns a plain term for an automaton whose exits are plain.
func (s *solver) eliminate(a lang.Automaton, turn background.Budget) (lang.Term, error) {
	tb := s.newBridge()
	e, err := tb.eliminate(a, tb.letter, turn)
	if err != nil {
		return lang.Nothing, err
	}
	return s.narrower(tb.term(e), s.bestPaths(a, turn)), nil
}

const (
	// mostAfreshStates is the most that the universal automaton can take.
	mostAfreshStates = 64
	// leastWidthPerState is about what eliminating a larger automaton gives at best.
	leastWidthPerState = 12
	// afreshAttempts is how often it is pruned at random.
	afreshAttempts = 12
	// afreshSteps is a few milliseconds, and the rate lets a long input be explored.
	afreshSteps        background.Steps = 150_000
	afreshStepsPerRune background.Steps = 1000
)

// afresh solves the minimal automaton of x, if that is small, and the parts of its
// universal automaton. Best is a plain term for x to beat.
func (s *solver) afresh(x, best lang.Term) (solutions []lang.Term) {
	_, longest := s.Lengths(best)
	if longest != lang.Unbounded {
		return nil // without a loop there is little to find
	}
	steps := afreshSteps + afreshStepsPerRune*background.Steps(s.width(best))
	turn := s.budget.Within(min(steps, s.budget.Left()/4))
	a, err := s.Automaton(x, lang.Exploration{}, mostAfreshStates+s.width(best), turn)
	if err != nil || len(a.States) > max(mostAfreshStates, s.width(best)/leastWidthPerState) {
		return nil
	}
	if solution, err := s.eliminate(a, turn); err == nil {
		solutions = append(solutions, solution)
	}
	solutions = append(solutions, s.fromTheEnd(x, len(a.States), turn)...)
	if len(a.States) > mostAfreshStates {
		return solutions
	}
	tb := s.newBridge()
	e, err := tb.eliminate(a, tb.letters, turn)
	if err != nil {
		return solutions
	}
	for _, found := range solve.Recover(tb.br.Background, e, afreshAttempts, turn.Within(afreshSteps+steps/8)) {
		solutions = append(solutions, tb.term(found))
	}
	return solutions
}

// fromTheEnd solves the automaton of the reversed words, unless it has many more states
// than the one given. It suits a language that is decided by how its words end.
func (s *solver) fromTheEnd(x lang.Term, states int, turn background.Budget) []lang.Term {
	turn = turn.Within(min(turn.Left()/2, afreshSteps))
	a, err := s.Automaton(s.Reverse(x), lang.Exploration{}, mostAfreshStates, turn)
	if err != nil || len(a.States) > 2*states {
		return nil
	}
	solution, err := s.eliminate(a, turn)
	if err != nil {
		return nil
	}
	return []lang.Term{s.Reverse(solution)}
}
