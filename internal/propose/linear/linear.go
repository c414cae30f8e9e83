// Package linear repairs a pattern on which a backtracking search is slow.
//
// In ^v\d+\.?\d*-x$ two loops share the word 0. The repair changes as little as it can: first a
// count or a class of one loop, then the factors from one loop to the other, which become
// \d+(?:\.\d*)? by way of a deterministic automaton, and only then the whole. Each step is
// proved, and removes one fault.
package linear

import (
	"cmp"
	"math"
	"slices"
	"unicode/utf8"

	"github.com/kleene/kleene/background"
	"github.com/kleene/kleene/internal/propose/printer"
	"github.com/kleene/kleene/internal/prove"
	"github.com/kleene/kleene/internal/prove/gate"
	"github.com/kleene/kleene/internal/prove/growth"
	"github.com/kleene/kleene/internal/read/written"
)

// A Repairer has what the repair of one pattern needs.
type Repairer struct {
	Syntax   gate.Syntax
	Notation *printer.Notation
	Verifier prove.Verifier
	Budget   background.Budget
	// AtAnyCost lets a quadratic pattern gain lookaround or much length too.
	AtAnyCost bool

	// longestDraft is the length past which shortening will not make a draft usable.
	longestDraft int
	// mustReplace is set where an exponential pattern cannot be the result.
	mustReplace bool
}

// A form is a pattern that is proved alike to the input, with the verdict on it.
type form struct {
	*written.Pattern
	growth.Verdict
}

func (f form) length() int { return utf8.RuneCountInString(f.Text) }

// Repair returns a text that the Verifier has accepted and that is linear. Failing that it
// returns one that is less slow than p, or else the text of p.
func (r Repairer) Repair(p *written.Pattern, verdict growth.Verdict) string {
	input := form{p, verdict}
	// A handy form fits in a few lines, and ends the search. Past a usable one, a pattern that
	// is not exponential is better left as it is.
	handy := max(300, 3*input.length()+100)
	usable := handy
	attempts := []func(Repairer, form) []form{Repairer.byParts, Repairer.asWhole}
	// Validators that are built on RE2 reject lookaround, which is too much to pay for a pattern
	// that is slow only on texts of many kilobytes.
	serious := r.AtAnyCost || input.Degree > 2
	if serious || p.Root.Has(func(n *written.Node) bool { return n.Kind.Looks() }) {
		attempts = append(attempts, Repairer.withLookaround)
	}
	if serious {
		usable = max(1000, 10*input.length())
	}
	r.longestDraft = 4 * usable
	// Where counts bound the harm, a huge repair is worth it only if the input cannot stay.
	anyLength := input.Degree == growth.Exponential && (!input.Bounded() || r.mustReplace)
	if anyLength {
		r.longestDraft = math.MaxInt
	}
	if r.Syntax.Mode == prove.Find {
		attempts = []func(Repairer, form) []form{Repairer.keepingMatches}
	}
	forms := []form{input}
	for _, attempt := range attempts {
		share := r
		share.Budget = r.Budget.Within(r.Budget.Left() / 2)
		for _, f := range attempt(share, input) {
			if f.Degree == growth.Linear && f.length() <= handy {
				return f.Text
			}
			forms = append(forms, f)
		}
	}
	cost := func(f form) growth.Degree {
		switch {
		case f.Bounded():
			return max(f.Degree, input.Degree) // its Degree says little about how much work is left
		case f.length() <= usable:
			return f.Degree
		case anyLength:
			return max(f.Degree, growth.AnyPolynomial)
		}
		return growth.Exponential
	}
	best := slices.MinFunc(forms, func(x, y form) int { return cmp.Or(cmp.Compare(cost(x), cost(y)), x.length()-y.length()) })
	if best.Degree >= input.Degree || best.Bounded() {
		return p.Text
	}
	return best.Text
}

// Prefer returns texts for one language in the order in which to try them: the least slow first,
// and a repair among them unless the first is linear. Those without a verdict come last.
func (r Repairer) Prefer(texts []string) []string {
	r.mustReplace = true
	var forms []form
	for _, text := range texts {
		f, judged := r.judge(text)
		if judged {
			forms = append(forms, f)
		}
		if judged && f.Degree == growth.Linear {
			break
		}
	}
	if len(forms) > 0 && forms[0].Degree > growth.Linear {
		if repaired, judged := r.judge(r.Repair(forms[0].Pattern, forms[0].Verdict)); judged {
			forms = append(forms, repaired)
		}
	}
	slices.SortStableFunc(forms, func(x, y form) int { return cmp.Or(cmp.Compare(x.Degree, y.Degree), x.length()-y.length()) })
	var preferred []string
	for _, f := range forms {
		preferred = append(preferred, f.Text)
	}
	return append(preferred, slices.DeleteFunc(slices.Clone(texts), func(text string) bool { return slices.Contains(preferred, text) })...)
}

// A remedy returns a form without one fault, if it finds one.
type remedy func(Repairer, fault) (form, bool)

func (r Repairer) byParts(f form) []form {
	return r.stepwise(f, Repairer.cutLoops, proved(Repairer.narrowClasses), Repairer.solveRegion)
}

func (r Repairer) withLookaround(f form) []form {
	return r.stepwise(f, Repairer.cutLoops, proved(Repairer.narrowClasses), proved(Repairer.temper), Repairer.solveRegion)
}

// keepingMatches is for an engine that reports matches and groups, which an automaton would forget.
func (r Repairer) keepingMatches(f form) []form {
	return r.stepwise(f, Repairer.cutLoops, proved(Repairer.narrowClasses), proved(Repairer.separateBranches),
		proved(Repairer.makePossessive), proved(Repairer.readToTheEnd), proved(Repairer.startOnce), proved(Repairer.temper))
}

// mostSteps is more than the faults of any real pattern.
const mostSteps = 60

// stepwise removes one fault after another, and returns the forms on the way.
func (r Repairer) stepwise(f form, remedies ...remedy) (forms []form) {
	for len(forms) < mostSteps && f.Degree > growth.Linear {
		next, found := r.step(f, remedies)
		if !found {
			break
		}
		f = next
		forms = append(forms, f)
	}
	return forms
}

func (r Repairer) step(f form, remedies []remedy) (form, bool) {
	for _, apply := range remedies {
		for _, pump := range f.Pumps {
			if next, found := apply(r, fault{f, pump.Loops}); found {
				return next, true
			}
		}
	}
	return form{}, false
}

// proofSteps is for a near copy, or a part against its automaton.
const proofSteps background.Steps = 2_000_000

func (r Repairer) proves(before form, text string) bool {
	return r.Verifier.Same(before.Text, text, proofSteps, r.Budget)
}

// judge returns the form of a text that is not proved yet.
func (r Repairer) judge(text string) (form, bool) {
	p, err := r.Syntax.Read(text)
	if err != nil || !r.Budget.Spend(10*len(text)) {
		return form{}, false
	}
	verdict, err := r.Syntax.Growth(p, r.Budget.Within(r.Budget.Left()/3))
	return form{p, verdict}, err == nil
}
