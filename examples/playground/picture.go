package main

import (
	"bytes"
	"context"
	"fmt"
	"strings"
	"sync"

	"github.com/goccy/go-graphviz"

	"github.com/kleene/kleene"
)

// A layout cannot be interrupted, so these keep it to a fraction of a second.
const (
	mostStates = 40
	mostEdges  = 120
	mostSource = 8000
)

// drawing is held for each picture, since all of Graphviz shares one memory.
var drawing = make(chan struct{}, 1)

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
	if drawn > mostDrawn {
		return answer{Note: "The memory for pictures is used up. Restart the server to see more."}, nil
	}
	const looks = `{ bgcolor=transparent; node [fontname=Helvetica fontsize=11 margin=0 width=0.45]; edge [fontname=Courier fontsize=12 arrowsize=0.7];`
	svg, err := layOut(strings.Replace(source, "{", looks, 1))
	drawn += len(svg)
	return answer{Note: note, Picture: svg}, err
}

// Graphviz never frees a picture's text, and has no call for that. So drawing ends after mostDrawn
// bytes, which is some ten thousand pictures.
const mostDrawn = 100 << 20

// drawn is guarded by drawing.
var drawn int

var engine = sync.OnceValues(func() (*graphviz.Graphviz, error) { return graphviz.New(context.Background()) })

func layOut(source string) ([]byte, error) {
	g, err := engine()
	if err != nil {
		return nil, err
	}
	graph, err := graphviz.ParseBytes([]byte(source))
	if err != nil {
		return nil, err
	}
	defer graph.Close()
	var svg bytes.Buffer
	err = g.Render(context.Background(), graph, graphviz.SVG, &svg)
	return svg.Bytes(), err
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
