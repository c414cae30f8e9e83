package shadow

import (
	"maps"
	"slices"
)

// A trie files rules under the text that all their words begin with. Two rules can share a word
// only if one is on the way to the other.
type trie struct {
	rules    []int
	children map[byte]*trie
}

func (t *trie) add(prefix string, rule int) {
	for _, c := range []byte(prefix) {
		if t.children == nil {
			t.children = map[byte]*trie{}
		}
		if t.children[c] == nil {
			t.children[c] = &trie{}
		}
		t = t.children[c]
	}
	t.rules = append(t.rules, rule)
}

// related returns in order the rules on the way to a prefix, and those beyond it.
func (t *trie) related(prefix string) (rules []int) {
	for i := 0; t != nil && i < len(prefix); i++ {
		rules = append(rules, t.rules...)
		t = t.children[prefix[i]]
	}
	for todo := []*trie{t}; t != nil && len(todo) > 0; todo = todo[1:] {
		rules = append(rules, todo[0].rules...)
		todo = slices.AppendSeq(todo, maps.Values(todo[0].children))
	}
	slices.Sort(rules)
	return rules
}
