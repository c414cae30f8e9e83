// Package kleene makes regular expressions shorter, combines them, finds their bugs and
// answers questions about them. It reads textbook notation, where + is union, the
// patterns of package regexp, and those of JavaScript, PCRE, Python, JSON Schema, POSIX and XSD.
//
// Nothing is guessed: when a budget runs out, Simplify returns a longer result and a
// question returns an error that wraps [ErrLimit].
//
// # Rewriting
//
//   - [Simplify] returns a shorter equivalent, or a more readable or faster one by [WithStyle].
//   - [Translate] goes to another syntax, and keeps the match and the groups where both have them.
//   - [Explain] lists the steps of a simplification.
//   - [FromAutomaton] and [FromEquations] turn an automaton into a short expression.
//   - [SimplifyIn] works on an expression of the caller's Background.
//
// # Questions
//
//   - [Includes], [Equivalent] and [Overlaps] answer yes or no.
//   - [Compare] and [Distinguish] add the words that show why.
//   - [Covers] and [Uncovered] set a list of expressions against one.
//   - [Equations] gives the minimal automaton, and [Match] the parse tree of a word.
//   - [Lint] finds dead branches and other bugs, and [Growth] how slow backtracking can be.
//
// # Languages
//
//   - [Compile], [MustCompile], [Words] and [Numbers] make a [Language], which is a set of strings.
//   - [Union], [Intersection], [Difference], [Complement], [Concat] and [Repeat] combine them.
//   - Its methods answer questions and list words, and [Language.Expr] writes it in any syntax.
//   - [Language.Regexp] gives it to package regexp.
//
// # Options
//
// [WithSyntax], [WithUse], [WithAssumption], [WithLookaround], [WithStyle], [WithEffort] and [WithLimits]; and for
// textbook notation [WithAlphabet], [WithMeasure], [WithAlgorithms] and [WithLaTeX].
// [Option] has a table of which operation heeds which.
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
// shorter one. Text that cannot be read gives a [*SyntaxError], and what a syntax
// cannot do gives an error that wraps [errors.ErrUnsupported].
package kleene
