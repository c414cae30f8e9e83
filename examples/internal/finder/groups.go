package finder

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/kleene/kleene"
	"github.com/kleene/kleene/internal/lint"
)

// reference is a group in a template, as [regexp.Regexp.Expand] reads one, or $$.
var reference = regexp.MustCompile(`\$(?:\$|\{([\pL\p{Nd}_]+)\}|([\pL\p{Nd}_]+))`)

// numberOf returns the group that a name in a template stands for, or -1.
func numberOf(re *regexp.Regexp, name string) int {
	number, err := strconv.Atoi(name)
	switch {
	case err != nil || name != strconv.Itoa(number):
		return re.SubexpIndex(name)
	case number > re.NumSubexp():
		return -1
	}
	return number
}

// groupsRead returns the numbers of the groups that the program certainly reads.
func (r reading) groupsRead(re *regexp.Regexp) (numbers []int) {
	for _, i := range r.indexes {
		numbers = append(numbers, i.group)
	}
	for _, name := range r.names {
		numbers = append(numbers, re.SubexpIndex(name.String()))
	}
	for _, template := range r.templates {
		for _, m := range reference.FindAllStringSubmatch(template.String(), -1) {
			numbers = append(numbers, numberOf(re, m[1]+m[2]))
		}
	}
	return numbers
}

// checkGroups reports the groups that the program reads and the pattern lacks.
func (u Use) checkGroups(re *regexp.Regexp) (reports []Report) {
	for _, template := range u.reading.templates {
		reports = append(reports, u.checkTemplate(re, template)...)
	}
	if !u.Whole {
		return reports
	}
	for _, i := range u.reading.indexes {
		if i.group > re.NumSubexp() {
			message := fmt.Sprintf("this index is out of range, since the pattern's groups end at %d", re.NumSubexp())
			r := Report{Pos: i.Pos(), End: i.End(), Kind: MissingGroup, Severity: kleene.Bug, Message: message}
			if i.group <= u.reading.tested {
				r.Severity = kleene.Doubt
				r.Message += "; a test of the length may keep it from ever being read"
			}
			reports = append(reports, r)
		}
	}
	for _, name := range u.reading.names {
		if re.SubexpIndex(name.String()) < 0 {
			message := fmt.Sprintf("the pattern has no group named %q, so this is -1", name)
			reports = append(reports, u.report(name, 0, len(name.String()), MissingGroup, kleene.Bug, message))
		}
	}
	return reports
}

func (u Use) checkTemplate(re *regexp.Regexp, template Text) (reports []Report) {
	text := template.String()
	// One edit mends all the references of a template.
	mended := reference.ReplaceAllStringFunc(text, func(ref string) string { return withBraces(re, ref) })
	for _, at := range reference.FindAllStringIndex(text, -1) {
		ref := text[at[0]:at[1]]
		name := strings.Trim(ref, "${}")
		r := u.report(template, at[0], at[1], MissingGroup, kleene.Bug, "")
		switch meant := withBraces(re, ref); {
		case name == "" || numberOf(re, name) >= 0:
			continue
		case meant != ref:
			r.Kind = BadTemplate
			r.Message = fmt.Sprintf("%s names a group %q, which the pattern lacks; write %s", lint.Quote(ref), name, lint.Quote(meant))
			if len(template) == 1 && template[0].Sole && u.Whole {
				r.Edits = []Edit{{template[0].literal, mended}}
			}
		case u.Whole:
			r.Message = fmt.Sprintf("the pattern has no group %s, so %s is replaced with nothing", name, lint.Quote(ref))
		default:
			continue
		}
		reports = append(reports, r)
	}
	return reports
}

// withBraces writes $1x as ${1}x, if there is a group 1 and none named 1x.
func withBraces(re *regexp.Regexp, ref string) string {
	name := ref[len("$"):]
	rest := strings.TrimLeft(name, "0123456789")
	number := strings.TrimSuffix(name, rest)
	if number == "" || rest == "" || numberOf(re, number) < 0 || slices.Contains(re.SubexpNames(), name) {
		return ref
	}
	return "${" + number + "}" + rest
}
