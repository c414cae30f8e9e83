package generate

import (
	"fmt"
	"strings"
)

// Edge is a transition of a small automaton whose states are numbered from 0.
type Edge struct {
	From, To int
	Letter   string
}

// Eliminated returns what plain state elimination, last state first and with no
// simplification, makes of an automaton that starts in state 0.
func Eliminated(accepting []bool, edges []Edge) string {
	n := len(accepting)
	source, sink := n, n+1
	labels := map[[2]int]string{{source, 0}: "1"}
	add := func(from, to int, label string) {
		key := [2]int{from, to}
		labels[key] = strings.TrimPrefix(labels[key]+"+"+label, "+")
	}
	for _, e := range edges {
		add(e.From, e.To, e.Letter)
	}
	for s, accepts := range accepting {
		if accepts {
			add(s, sink, "1")
		}
	}
	for s := n - 1; s >= 0; s-- {
		loop := ""
		if label := labels[[2]int{s, s}]; label != "" {
			loop = "(" + label + ")*"
		}
		for from := range sink {
			for to := range sink + 1 {
				in := labels[[2]int{from, s}]
				out := labels[[2]int{s, to}]
				if (from < s || from == source) && (to < s || to == sink) && in != "" && out != "" {
					add(from, to, fmt.Sprintf("(%s)%s(%s)", in, loop, out))
				}
			}
		}
	}
	if label := labels[[2]int{source, sink}]; label != "" {
		return label
	}
	return "0"
}
