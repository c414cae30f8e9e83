package symbols

import (
	"strings"
	"unicode"
)

// A role is what a LaTeX command does.
type role uint8

const (
	unknown role = iota
	symbol       // stands for a rune
	spacing
	sizing  // comes before a bracket
	font    // has an argument whose braces do not show
	foreign // has no meaning in a regular expression
)

type command struct {
	role
	rune
}

var commands = func() map[string]command {
	table := map[string]command{}
	add := func(c command, names string) {
		for _, name := range strings.Fields(names) {
			table[name] = c
		}
	}
	add(command{symbol, '∪'}, "cup union mid vert lor vee")
	add(command{symbol, '∩'}, "cap intersect land wedge &")
	add(command{symbol, '∖'}, "setminus smallsetminus backslash")
	add(command{symbol, '⊕'}, "oplus triangle bigtriangleup")
	add(command{symbol, '·'}, "cdot cdotp centerdot circ bullet")
	add(command{symbol, '∗'}, "ast star")
	add(command{symbol, '¬'}, "neg lnot overline")
	add(command{symbol, 'ε'}, "varepsilon eps")
	add(command{symbol, '∅'}, "emptyset varnothing empty")
	add(command{symbol, 'φ'}, "varphi")
	add(command{symbol, '{'}, "{ lbrace")
	add(command{symbol, '}'}, "} rbrace")
	add(command{role: spacing}, ", : ; > quad qquad enspace thinspace space displaystyle textstyle")
	add(command{role: sizing}, "left right middle big Big bigg Bigg bigl bigr Bigl Bigr biggl biggr Biggl Biggr")
	add(command{role: font}, "text textrm texttt textbf textit textsf mathrm mathtt mathbf mathit mathsf boldsymbol mbox")
	add(command{role: foreign}, "frac sqrt sum prod bigcup bigcap dots ldots cdots times infty subset subseteq supset "+
		"supseteq notin leq geq neq equiv rightarrow Rightarrow mathbb mathcal underline hat tilde begin end")
	const greek = "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho varsigma " +
		"sigma tau upsilon phi chi psi omega"
	for i, name := range strings.Fields(greek) {
		// A name of two letters is as likely to be a word that is taken away.
		if len(name) > 2 {
			add(command{symbol, 'α' + rune(i)}, name)
			add(command{symbol, unicode.ToUpper('α' + rune(i))}, strings.ToUpper(name[:1])+name[1:])
		}
	}
	return table
}()

// CommandName returns what LaTeX takes for a name after a backslash: some ASCII letters,
// or else one byte.
func CommandName(after string) string {
	end := 0
	for end < len(after) && 'a' <= after[end]|0x20 && after[end]|0x20 <= 'z' {
		end++
	}
	return after[:min(max(end, 1), len(after))]
}

// IsCommand reports whether a backslash before a text would be read as the start of a command.
func IsCommand(after string) bool { return commands[CommandName(after)].role != unknown }

// isLaTeX reports whether a text has something that only LaTeX has.
func isLaTeX(text string) bool {
	for i := range len(text) {
		if text[i] == '\\' && IsCommand(text[i+1:]) || strings.HasPrefix(text[i:], "^{") ||
			strings.HasPrefix(text[i:], "^*") {
			return true
		}
	}
	return false
}

// insideMath returns the part of a text between the delimiters of a formula, or all of it.
func insideMath(text string) (start, end int) {
	isSpace := func(r rune) bool { return Of(r) == Space }
	trimmed := strings.TrimLeftFunc(text, isSpace)
	start = len(text) - len(trimmed)
	trimmed = strings.TrimRightFunc(trimmed, isSpace)
	for _, pair := range [][2]string{{"$$", "$$"}, {"$", "$"}, {`\(`, `\)`}, {`\[`, `\]`}} {
		inner, opens := strings.CutPrefix(trimmed, pair[0])
		inner, closes := strings.CutSuffix(inner, pair[1])
		// In $+a+$ each $ is an operand.
		if opens && closes && !strings.HasPrefix(strings.TrimSpace(inner), "+") {
			return start + len(pair[0]), start + len(pair[0]) + len(inner)
		}
	}
	return 0, len(text)
}
