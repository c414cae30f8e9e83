package main

import (
	"fmt"
	"strings"

	"github.com/kleene/kleene"
)

// A layout cannot be interrupted, so these keep it to a fraction of a second.
const (
	mostStates = 40
	mostEdges  = 120
	mostSource = 8000
)

// drawing is held for each picture, and guards the painter.
var drawing = make(chan struct{}, 1)

var painter child

func picture(q query) (answer, error) {
	system, note, err := automaton(q)
	if err != nil {
		return answer{}, err
	}
	clipLabels(system)
	source := system.DOT()
	if len(system.Equations) > mostStates || strings.Count(source, "->") > mostEdges || len(source) > mostSource {
		return answer{Note: fmt.Sprintf("With %d states and their labels, it is too large to draw.", len(system.Equations))}, nil
	}
	select {
	case drawing <- struct{}{}:
		defer func() { <-drawing }()
	case <-q.ctx.Done():
		return answer{}, q.ctx.Err()
	}
	const looks = `{ bgcolor=transparent; node [fontname=Helvetica fontsize=11 margin=0 width=0.45]; edge [fontname=Courier fontsize=12 arrowsize=0.7];`
	svg, err := painter.draw(strings.Replace(q.inputs[0].Named(source), "{", looks, 1))
	return answer{Note: note, Picture: svg}, err
}

// clipLabels shortens the classes that list many runes, which the equations have whole.
func clipLabels(system kleene.System) {
	const longest = 30
	for _, equation := range system.Equations {
		for _, term := range equation.Terms {
			for i, letter := range term.Letters {
				if runes := []rune(letter); len(runes) > longest {
					term.Letters[i] = string(runes[:longest/2]) + "…"
				}
			}
		}
	}
}
