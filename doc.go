// Package kleene makes regular expressions shorter and answers questions about
// them. It reads textbook notation, where + is union, and the patterns of package
// regexp. Every result is proved: when a budget runs out, Simplify returns a longer
// result and a question returns an error that wraps [ErrLimit], never a guess.
//
// # Shortening
//
//   - [Simplify] returns a shorter equivalent.
//   - [Explain] lists the steps that lead to it.
//   - [FromAutomaton] turns an automaton into a short expression.
//
// # Questions
//
//   - [Includes], [Equivalent] and [Overlaps] answer yes or no.
//   - [Compare] and [Distinguish] add the words that show why.
//   - [Covers] and [Uncovered] set a list of expressions against one.
//   - [Equations] gives the minimal automaton, and [Match] the parse tree of a word.
//
// # Options
//
// [WithSyntax], [WithEffort], [WithMeasure], [WithAlphabet], [WithAlgorithms] and
// [WithLimits].
//
// # State and concurrency
//
// The functions share no state and are safe for concurrent use. Budgets count
// steps, not time, so the same input and options always give the same output. A
// [Simplifier], from [New], has the same operations with a context, and reuses
// what earlier calls found.
//
// # Not promised
//
// A result is short, not proved shortest, and a later release may return a
// shorter one. Text that cannot be read gives a [*SyntaxError].
package kleene
