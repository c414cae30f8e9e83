package wrapper

import (
	"strings"

	"github.com/kleene/kleene/internal/lazy"
)

var (
	// assignment is the start of const re = …, $re = … or "pattern": ….
	assignment  = lazy.Regexp(`^(?:[A-Za-z]+ )*(?:\$?[\w.]+|"[\w$-]+"|'[\w-]+') *(?::=|=>|=|:) +`)
	declaration = lazy.Regexp(`^(?:const|let|var|val|final|static|private|public) |^\$|:=|^"pattern"`)
	// call has the function of one whose first argument is a string or a literal.
	call = lazy.Regexp(`^((?:new )?[\w.$]+)\(\s*(?:@|[rRuUbBfF]{0,2})["'/` + "`]")
	// takesPattern has the names of the functions that are known to.
	takesPattern = lazy.Regexp(`^(?:re|regexp|Pattern|Regex)\.\w+$|^preg_|\w\.(?:match(?:es|All)?|replace(?:All)?|split|search)$`)
	// compound is a string that is joined to more, or a literal whose method is called.
	compound = lazy.Regexp(`^(?:r?"(?:[^"\\]|\\.)*"|r?'(?:[^'\\]|\\.)*') [+.] |^/.*/[a-z]*\.(?:test|exec)\(`)
)

// compilers has the functions that take a pattern alone.
var compilers = map[string]Host{
	"regexp.MustCompile": Go, "regexp.Compile": Go, "re.compile": Python, "Pattern.compile": Java,
	"new RegExp": JavaScript, "RegExp": JavaScript, "new Regex": DotNet,
}

// ofCode reads a call of a compiler on one string. Of other code it says that it cannot be read.
func (r Reading) ofCode(text string) (readings []Reading, isCode bool) {
	var function string
	if m := call().FindStringSubmatch(text); m != nil && strings.HasSuffix(text, ")") {
		function = m[1]
	}
	host, compiles := compilers[function]
	if !compiles && !takesPattern().MatchString(function) && !compound().MatchString(text) {
		return nil, false
	}
	if compiles {
		r.Host = host
		r.before += function + "("
		r.after = ")" + r.after
		readings = r.ofStrings(text[len(function)+1 : len(text)-1])
	}
	if readings == nil {
		r.Name = "source code around a pattern"
		r.Fault = "give the pattern alone, in one string or literal, with any flags in front of it, as in (?i)"
		readings = []Reading{r}
	}
	for i := range readings {
		readings[i].Certainty = Sure
	}
	return readings, true
}
