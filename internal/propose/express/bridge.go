package express

import (
	"github.com/kleene/kleene/background"
	"github.com/kleene/kleene/internal/prove/lang"
	"github.com/kleene/kleene/solve"
)

// A bridge is a Background whose letters stand for terms, so that the paper's solving
// can work on an automaton over classes.
type bridge struct {
	*solver
	b *background.Background
}

func (s *solver) newBridge() bridge {
	return bridge{s, background.New(background.Config{Measure: background.ByLetters})}
}

// letter returns the letter that stands for a term as a whole.
func (br bridge) letter(x lang.Term) background.ID {
	if x == lang.EmptyWord {
		return background.One
	}
	return br.b.Letter(br.b.Intern(rune(x)))
}

// letters returns the union of the single letters of a class. Those are disjoint, so
// a Background can tell when two labels overlap.
func (br bridge) letters(class lang.Term) background.ID {
	var letters []background.ID
	for l := range br.LettersOf(class).All() {
		letters = append(letters, br.letter(br.Letter(l)))
	}
	return br.b.Union(letters...)
}

// eliminate returns an expression for an automaton, with each class labelled as given.
func (br bridge) eliminate(
	a lang.Automaton, label func(lang.Term) background.ID, turn background.Budget,
) (background.ID, error) {
	end := solve.State(len(a.States))
	labelled := solve.Automaton{States: len(a.States) + 1, Final: []solve.State{end}}
	for _, i := range a.Initial {
		labelled.Initial = append(labelled.Initial, solve.State(i))
	}
	for i, s := range a.States {
		from := solve.State(i)
		if s.Exit != lang.Nothing {
			labelled.Edges = append(labelled.Edges, solve.Edge{From: from, To: end, Label: br.letter(s.Exit)})
		}
		for _, arc := range s.Arcs {
			labelled.Edges = append(labelled.Edges, solve.Edge{From: from, To: solve.State(arc.To), Label: label(arc.On)})
		}
	}
	return solve.Eliminate(br.b, labelled, turn)
}

func (br bridge) term(e background.ID) lang.Term {
	return br.termWith(e, func(r rune) lang.Term { return lang.Term(r) })
}

// termWith brings an expression back, with its repeated letters folded into counts.
func (br bridge) termWith(e background.ID, meaning func(rune) lang.Term) lang.Term {
	done := map[background.ID]lang.Term{background.Zero: lang.Nothing, background.One: lang.EmptyWord}
	var visit func(background.ID) lang.Term
	visit = func(e background.ID) lang.Term {
		if x, known := done[e]; known {
			return x
		}
		var parts []lang.Term
		for _, part := range br.b.AppendParts(nil, e) {
			parts = append(parts, visit(part))
		}
		switch br.b.Op(e) {
		case background.OpLetter:
			done[e] = meaning(br.b.Rune(br.b.LetterOf(e)))
		case background.OpStar:
			done[e] = br.Loop(parts[0], 0, lang.Infinite)
		case background.OpConcat:
			done[e] = br.Concat(parts...)
		default:
			done[e] = br.choice(parts...)
		}
		return done[e]
	}
	return visit(e)
}

// choice is Or for writing: classes become one, and the empty word becomes a count.
func (s *solver) choice(branches ...lang.Term) lang.Term {
	var classes, others []lang.Term
	least := 1
	for _, branch := range s.Operands(lang.KindOr, s.Or(branches...)) {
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
			others[i] = s.Loop(body, min(from, 1), to)
			class = lang.Nothing
		}
	}
	return s.Loop(s.Or(append(others, class)...), least, 1)
}

// eliminate returns a plain term for an automaton whose exits are plain.
func (s *solver) eliminate(a lang.Automaton, turn background.Budget) (lang.Term, error) {
	br := s.newBridge()
	e, err := br.eliminate(a, br.letter, turn)
	if err != nil {
		return lang.Nothing, err
	}
	return s.narrower(br.term(e), s.bestPaths(a, turn)), nil
}

const (
	// mostAfreshStates is the most that the universal automaton can take.
	mostAfreshStates = 64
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
	if longest != lang.Infinite {
		return nil // without a loop there is little to find
	}
	steps := afreshSteps + afreshStepsPerRune*background.Steps(s.width(best))
	turn := s.budget.Within(min(steps, s.budget.Left()/4))
	a, err := s.Automaton(x, lang.Exploration{}, mostAfreshStates+s.width(best), turn)
	if err != nil || len(a.States) > mostAfreshStates {
		return nil
	}
	if solution, err := s.eliminate(a, turn); err == nil {
		solutions = append(solutions, solution)
	}
	solutions = append(solutions, s.fromTheEnd(x, len(a.States), turn)...)
	br := s.newBridge()
	e, err := br.eliminate(a, br.letters, turn)
	if err != nil {
		return solutions
	}
	for _, found := range solve.Recover(br.b, e, afreshAttempts, turn.Within(afreshSteps+steps/8)) {
		solutions = append(solutions, br.term(found))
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

// FromLetters returns the Expr of a plain expression whose letters stand for the Exprs
// that their runes index, with repetitions folded into counts.
func FromLetters(
	b *background.Background, e background.ID, meanings []*lang.Expr, budget background.Budget,
) (*lang.Expr, error) {
	t, terms, err := lang.Lower(budget, meanings...)
	if err != nil {
		return nil, err
	}
	br := bridge{newSolver(t, Options{}, budget), b}
	return t.Expr(br.termWith(e, func(r rune) lang.Term { return terms[r] })), t.Err()
}
