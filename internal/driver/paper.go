package driver

import (
	"cmp"
	"errors"
	"slices"

	"github.com/kleene/kleene/background"
	"github.com/kleene/kleene/derive"
	"github.com/kleene/kleene/factor"
	"github.com/kleene/kleene/minimize"
	"github.com/kleene/kleene/rules"
	"github.com/kleene/kleene/solve"
)

// Algorithms is a set of the paper's algorithms.
type Algorithms uint8

// The algorithms, in the order of the paper's letters nfrasS.
const (
	NoFinalPass Algorithms = 1 << iota
	Factorize
	Minimize
	MinimizeAll
	Rewrite
	Solve
)

// What the paper's driver may spend on one sub-expression. The original has no such
// bounds, and spends most of its time on the few automata that pass them, for little gain.
const (
	paperStates                       = 2000
	paperDeriveSteps background.Steps = 500_000
	paperRuleSteps   background.Steps = 1_000_000
	paperSolveSteps  background.Steps = 30_000
)

// paper is the driver of Le Charlier's section 3.
type paper struct {
	job
	whole  background.ID
	stack  []background.ID // shortest on top
	prover *derive.Prover
	// starved is set once collecting has not been enough: what remains on the stack
	// is then only pre-simplified.
	starved bool
}

func (j job) runPaper(e background.ID) (background.ID, error) {
	b := j.b
	p := paper{job: j, whole: e, prover: derive.NewProver(b)}
	p.fill()
	for len(p.stack) > 0 && j.run.Overhead.Spend(100) {
		top := len(p.stack) - 1
		p.process(p.stack[top]) // it stays on the stack meanwhile, to outlive a collection
		p.stack = p.stack[:top]
	}
	e = j.step(ByReuse, j.reuse(e, j.run.Overhead))
	if !b.Plain(e) {
		plain, err := j.removeBooleans(e)
		if err != nil {
			return e, err
		}
		return j.runPaper(plain)
	}
	if *j.Algorithms&NoFinalPass == 0 && !p.starved {
		e = p.finish(e)
	}
	return e, nil
}

// operands returns the direct sub-expressions of e as the paper has them: a
// concatenation is its first factor and the rest.
func (p *paper) operands(e background.ID) []background.ID {
	if p.b.Op(e) != background.OpConcat {
		return p.b.AppendParts(nil, e)
	}
	head, tail := p.b.Operands(e)
	return []background.ID{head, tail}
}

// rebuild builds e in a background, with each operand replaced by f's result.
func (p *paper) rebuild(in *background.Background, e background.ID, f func(background.ID) background.ID) background.ID {
	operands := p.operands(e)
	for i, operand := range operands {
		operands[i] = f(operand)
	}
	return in.Build(p.b.Op(e), operands)
}

// fill stacks the sub-expressions that have not been simplified before.
func (p *paper) fill() {
	b, seen := p.b, map[background.ID]bool{}
	for todo := []background.ID{p.whole}; len(todo) > 0 && p.run.Overhead.Spend(20); {
		e := todo[len(todo)-1]
		todo = todo[:len(todo)-1]
		if seen[e] || b.Size(e) == 1 || p.finished[e] {
			continue
		}
		seen[e] = true
		p.stack = append(p.stack, e)
		todo = append(todo, p.operands(e)...)
	}
	slices.SortStableFunc(p.stack, func(x, y background.ID) int { return cmp.Compare(b.Size(y), b.Size(x)) })
}

// process simplifies one sub-expression. If the identifiers run out, it collects
// and tries once more.
func (p *paper) process(e background.ID) {
	b := p.b
	b.Merge(e, p.rebuild(b, e, b.Rep))
	p.trace(ByReuse)
	for attempt := 0; !p.starved && b.Plain(b.Rep(e)) && p.budget.Spend(0); attempt++ {
		if !b.Full() && !errors.Is(p.apply(e), background.ErrFull) {
			p.markFinished(e)
			return
		}
		p.collect(p.run, append(p.stack, p.whole)...)
		if attempt > 0 || b.Full() {
			p.starved, p.run.Stop = true, OutOfIdentifiers
			p.run.FailedCollections++
		}
	}
}

// apply runs the chosen algorithms on one pre-simplified sub-expression. Running
// out of steps or states only skips what needed them.
func (p *paper) apply(e background.ID) error {
	b := p.b
	chosen := func(a Algorithms) bool { return *p.Algorithms&a != 0 }
	p.rewrite(e)
	start := b.Rep(e)
	_, err := derive.Complete(b, e, paperStates, p.budget.Within(paperDeriveSteps))
	p.trace(ByDerivatives)
	if err == nil && chosen(Minimize) {
		_, err = minimize.Expression(b, e, paperStates, p.budget.Within(paperDeriveSteps))
		p.trace(ByMinimization)
	}
	if errors.Is(err, background.ErrFull) {
		return err
	}
	if chosen(MinimizeAll) {
		_ = minimize.All(b, p.budget) // out of steps, it only merges fewer classes
		p.trace(ByMinimization)
	}
	if chosen(Solve) {
		solve.DepthFirst(b, e, p.budget.Within(paperSolveSteps))
		p.trace(BySolving)
	}
	if b.Rep(e) != start {
		b.Merge(e, p.revisit(b.Rep(e)))
	}
	return nil
}

// rewrite applies the rules and the factorization at the top of e.
func (p *paper) rewrite(e background.ID) {
	b := p.b
	for start := background.Zero; b.Rep(e) != start && b.Plain(b.Rep(e)) && !b.Full(); {
		start = b.Rep(e)
		if *p.Algorithms&Rewrite != 0 {
			b.Merge(e, rules.ByInclusion(b, p.prover, start, p.budget.Within(paperRuleSteps)))
			p.trace(ByInclusion)
		}
		if *p.Algorithms&Factorize != 0 {
			b.Merge(e, factor.Top(b, b.Rep(e), p.budget))
			p.trace(ByFactoring)
		}
		p.markFinished(start)
		if b.Rep(e) != start {
			b.Merge(e, b.MapParts(b.Rep(e), p.revisit))
		}
	}
}

// revisit rewrites the parts of a new expression, which have not been on the stack.
func (p *paper) revisit(e background.ID) background.ID {
	b := p.b
	e = b.Rep(e)
	if *p.Algorithms&(Rewrite|Factorize) != 0 && b.Size(e) > 2 && !p.finished[e] && p.budget.Spend(20) {
		p.markFinished(e)
		p.rewrite(b.Merge(e, b.MapParts(e, p.revisit)))
	}
	return b.Rep(e)
}

// finish is the last minimization of all equations, and the last factorization.
func (p *paper) finish(e background.ID) background.ID {
	b := p.b
	// The expression of all words joins in, being the commonest shortest form.
	for _, x := range []background.ID{b.Star(b.AnyOf(b.Letters(e))), e} {
		_, _ = derive.Complete(b, x, paperStates, p.budget.Within(paperDeriveSteps)) // incomplete equations are still true
	}
	_ = minimize.All(b, p.budget)
	e = p.step(ByMinimization, p.reuse(e, p.run.Overhead))
	return p.step(ByFactoring, b.Merge(e, factor.All(b, e, p.budget)))
}

// longestTrace is the largest input that is explained sub-expression by sub-expression.
const longestTrace = 2000

// trace explains a change to a sub-expression as one to the whole. It works on a
// copy, since new identifiers could change the result.
func (p *paper) trace(by Method) {
	if !p.run.Explain || p.b.Size(p.whole) > longestTrace {
		return
	}
	copied := background.New(p.b.Config())
	var visit func(background.ID) background.ID
	visit = func(e background.ID) background.ID {
		if rep := p.b.Rep(e); p.b.Cost(rep) < p.b.Cost(e) || p.b.Size(e) == 1 {
			return copied.Import(p.b, rep)
		}
		return p.rebuild(copied, e, visit)
	}
	e := visit(p.whole)
	text, err := p.Notation.Format(copied, e, p.run.Overhead)
	if err == nil && copied.Size(e) < p.run.Steps[len(p.run.Steps)-1].Size {
		p.run.Note(by, text, copied.Size(e))
	}
}
