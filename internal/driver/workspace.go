package driver

import (
	"github.com/kleene/kleene/background"
	"github.com/kleene/kleene/parse"
)

// Config says how expressions are simplified.
type Config struct {
	Effort  Effort
	Measure background.Measure
	// Algorithms, if not nil, chooses the paper's driver in place of an effort.
	Algorithms *Algorithms
	// Notation writes the steps of an explanation.
	Notation parse.Notation
}

// A Workspace is a Background with what the drivers remember of it between runs.
type Workspace struct {
	Config
	b *background.Background
	// borrowed is set if the Background is the caller's, whose identifiers must stay valid.
	borrowed bool
	// finished has the results of earlier runs since the last collection.
	finished map[background.ID]bool
}

// Borrow returns a Workspace on the caller's Background, which it never collects.
func Borrow(b *background.Background, config Config) *Workspace {
	config.Measure = b.Config().Measure
	return &Workspace{Config: config, b: b, borrowed: true}
}

// Prepare makes room for a run, and returns the Background to read its input into.
func (w *Workspace) Prepare(run *Run) *background.Background {
	bound := run.Bound()
	// Letters are never collected, and past MaskLetters the rules see less.
	if w.b == nil || w.b.AlphabetLen() > background.MaskLetters || w.b.Len() > bound {
		w.b = background.New(background.Config{Measure: w.Measure})
		w.finished = nil
	}
	w.b.SetBound(bound)
	// The paper's driver collects for itself, and only when it must, as the paper does.
	if w.Algorithms == nil && 2*w.b.Len() > bound || w.b.Full() {
		w.collect(run)
	}
	return w.b
}

// Tidy restores the bound on identifiers after a run. Its results become invalid.
func (w *Workspace) Tidy(run *Run) {
	if w.b.Full() {
		w.collect(run)
	}
}

func (w *Workspace) collect(run *Run, roots ...background.ID) {
	if !w.borrowed {
		w.b.Collect(roots...)
		w.finished = nil
		run.Collections++
	}
}

func (w *Workspace) markFinished(e background.ID) {
	if w.finished == nil {
		w.finished = map[background.ID]bool{}
	}
	w.finished[e] = true
}

// Simplify returns a plain equivalent of e. It fails only if boolean operators
// cannot be removed.
func (w *Workspace) Simplify(run *Run, e background.ID) (background.ID, error) {
	return w.simplify(run, e, 0)
}

// SimplifyDerived is Simplify for an expression that was made from an automaton,
// and so deserves a search however small it is.
func (w *Workspace) SimplifyDerived(run *Run, e background.ID) (background.ID, error) {
	return w.simplify(run, e, derivedScale)
}

func (w *Workspace) simplify(run *Run, e background.ID, leastScale int) (result background.ID, err error) {
	j := w.job(run)
	if w.Algorithms != nil {
		result, err = j.runPaper(e)
	} else {
		result, err = j.runEffort(e, leastScale)
	}
	if run.Stop == Finished && w.b.Full() {
		run.Stop = OutOfIdentifiers
	}
	return result, err
}

// Cheapen applies only the near linear rules, and explains nothing.
func (w *Workspace) Cheapen(run *Run, e background.ID) background.ID {
	return w.job(run).quietly().cheapen(e)
}

// A job is some work in a Workspace. It is a value, so a part of the work can be
// given other terms without touching those of the whole.
type job struct {
	*Workspace
	run    *Run
	budget background.Budget
	// quiet is set when the expression at hand is not the whole, and so is no step.
	quiet bool
}

func (w *Workspace) job(run *Run) job { return job{Workspace: w, run: run, budget: run.Work} }

func (j job) quietly() job {
	j.quiet = true
	return j
}

func (j job) within(steps background.Steps) job {
	j.budget = j.budget.Within(steps)
	return j
}

// MaxResultSize is above the size of any input. Only boolean operators can pass it.
const MaxResultSize = 3 * parse.MaxLength

// Note records that e is the whole expression now.
func (w *Workspace) Note(run *Run, by Method, e background.ID) {
	if !run.Explain || w.b.Size(e) > MaxResultSize {
		return
	}
	text, err := w.Notation.Format(w.b, e, run.Overhead)
	if err == nil {
		run.Note(by, text, w.b.Size(e))
	}
}

// step notes e unless the job is quiet, and returns it.
func (j job) step(by Method, e background.ID) background.ID {
	if !j.quiet {
		j.Note(j.run, by, e)
	}
	return e
}
