package backtrack

import (
	"slices"

	"github.com/kleene/kleene/background"
)

// A Condition is a boolean function of which instructions are live, that is, can match the
// rest of the text from here. It is a node of a reduced ordered decision diagram (Bryant), so
// equal functions are the same number: "p and not (p or q)" is False.
type Condition int32

// The constants.
const (
	False Condition = iota
	True
)

// A decision asks whether one instruction is live. Those below it ask about lower places.
type decision struct {
	at         PC
	dead, live Condition
}

// Conditions makes conditions.
type Conditions struct {
	budget    background.Budget
	decisions []decision
	unique    map[decision]Condition
	choices   map[[3]Condition]Condition
}

func newConditions(budget background.Budget) Conditions {
	return Conditions{
		budget:    budget,
		decisions: make([]decision, 2),
		unique:    map[decision]Condition{},
		choices:   map[[3]Condition]Condition{},
	}
}

func (c *Conditions) intern(d decision) Condition {
	if d.dead == d.live {
		return d.dead
	}
	f, known := c.unique[d]
	if !known {
		f = Condition(len(c.decisions))
		c.decisions = append(c.decisions, d)
		c.unique[d] = f
	}
	c.budget.Spend(8)
	return f
}

// IsLive returns the condition that an instruction is.
func (c *Conditions) IsLive(at PC) Condition {
	switch at {
	case Fail:
		return False
	case Match:
		return True
	}
	return c.intern(decision{at, False, True})
}

// And returns the condition that both hold.
func (c *Conditions) And(f, g Condition) Condition { return c.choose(f, g, False) }

// Or returns the condition that either holds.
func (c *Conditions) Or(f, g Condition) Condition { return c.choose(f, True, g) }

// Unless returns the condition that f holds and g does not.
func (c *Conditions) Unless(f, g Condition) Condition { return c.choose(g, False, f) }

// choose returns "if f then g else h".
func (c *Conditions) choose(f, g, h Condition) Condition {
	switch {
	case f == True || g == h:
		return g
	case f == False:
		return h
	case g == True && h == False:
		return f
	}
	key := [3]Condition{f, g, h}
	if known, ok := c.choices[key]; ok || !c.budget.Spend(20) {
		return known
	}
	top := max(c.decisions[f].at, c.decisions[g].at, c.decisions[h].at)
	var dead, live [3]Condition
	for i, x := range key {
		dead[i], live[i] = x, x
		if d := c.decisions[x]; d.at == top {
			dead[i], live[i] = d.dead, d.live
		}
	}
	result := c.intern(decision{top, c.choose(dead[0], dead[1], dead[2]), c.choose(live[0], live[1], live[2])})
	c.choices[key] = result
	return result
}

// Holds evaluates a condition.
func (c *Conditions) Holds(f Condition, isLive func(PC) bool) bool {
	for f > True {
		d := &c.decisions[f]
		f = d.dead
		if isLive(d.at) {
			f = d.live
		}
	}
	return f == True
}

// AppendSubjects appends the instructions that f asks about. They may repeat.
func (c *Conditions) AppendSubjects(subjects []PC, f Condition) []PC {
	for todo := []Condition{f}; len(todo) > 0 && c.budget.Spend(2); {
		// A decision comes after those below it, so taking the latest visits each once.
		f = slices.Max(todo)
		todo = slices.DeleteFunc(todo, func(g Condition) bool { return g == f })
		if f > True {
			d := c.decisions[f]
			subjects = append(subjects, d.at)
			todo = append(todo, d.dead, d.live)
		}
	}
	return subjects
}
