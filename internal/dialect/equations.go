package dialect

import (
	"github.com/kleene/kleene/internal/driver"
	"github.com/kleene/kleene/internal/propose/printer"
	"github.com/kleene/kleene/internal/propose/tree"
	"github.com/kleene/kleene/internal/prove/automata"
	"github.com/kleene/kleene/internal/prove/gate"
	"github.com/kleene/kleene/internal/prove/lang"
	"github.com/kleene/kleene/internal/prove/portable"
	"github.com/kleene/kleene/internal/read/written"
)

// PatternEquations returns the minimal automaton of x, with a label for each class. Like an
// answer to a question it goes by today's Unicode. A label may use the tables that x names.
func PatternEquations(
	run *driver.Run, s gate.Syntax, x *lang.Expr, notation *printer.Notation,
) (automata.Automaton, [][]string, error) {
	a, err := minimal(run, s, x)
	if err != nil {
		return a, nil, err
	}
	speller := printer.NewSpeller(vocabularyOf(run, s, x), notation.Over(s.Texts()))
	var labels [][]string
	for _, class := range a.Classes {
		label, err := gate.Pass(gate.ForClass(s, class.Set), speller.Class(class.Set), run.Overhead)
		if err != nil {
			return a, nil, err
		}
		labels = append(labels, []string{label.Text()})
	}
	return a, labels, run.Overhead.Err()
}

// minimal tells the surrogates apart where a text can hold them, by giving them letters.
func minimal(run *driver.Run, s gate.Syntax, x *lang.Expr) (automata.Automaton, error) {
	var alphabet *portable.Alphabet
	if s.Portable().Surrogates {
		today := portable.Engine{Surrogates: true, Lacks: func(written.Table) bool { return true }, TodaysCases: true}
		var err error
		alphabet, err = today.AlphabetOf(run.Work, x)
		if err != nil {
			return automata.Automaton{}, err
		}
	}
	if alphabet != nil {
		x = alphabet.Encode(x)
	}
	a, err := automata.Minimal(x, min(MaxEquations, run.Bound()), run.Work)
	for i := 0; alphabet != nil && i < len(a.Classes); i++ {
		a.Classes[i] = lang.Class(alphabet.Runes(a.Classes[i].Set))
	}
	return a, err
}

func vocabularyOf(run *driver.Run, s gate.Syntax, x *lang.Expr) *tree.Vocabulary {
	vocabulary := tree.NewVocabulary(run.Overhead)
	vocabulary.Tables = []written.Table{*written.CategoryTable("Z")}
	s.TodaysCases = true
	alphabet, _ := s.Portable().AlphabetOf(run.Overhead, x) // without one, the labels are only longer
	if alphabet != nil {
		vocabulary.Tables = append(vocabulary.Tables, alphabet.Tables()...)
	}
	return vocabulary
}
