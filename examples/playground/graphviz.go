package main

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"

	"github.com/goccy/go-graphviz"
)

// Graphviz never frees the text of a picture, and has no call for that. So it runs in a child process,
// which is this program again, and which is replaced when it has drawn enough.

// childRole is set in the environment of the child.
const childRole = "KLEENE_PLAYGROUND_DRAWS"

// mostDrawn is the bytes of some hundred pictures.
var mostDrawn = 10 << 20

// A child draws one picture at a time. The zero value starts its process when it is first asked.
type child struct {
	process  *exec.Cmd
	in       io.Closer
	sources  *json.Encoder
	pictures *json.Decoder
	drawn    int
}

// A drawn is the child's answer.
type drawn struct {
	SVG []byte
	Err string
}

func (c *child) draw(source string) ([]byte, error) {
	if c.process == nil {
		if err := c.start(); err != nil {
			return nil, fmt.Errorf("starting Graphviz: %w", err)
		}
	}
	var answer drawn
	err := errors.Join(c.sources.Encode(source), c.pictures.Decode(&answer))
	c.drawn += len(answer.SVG)
	if err != nil || c.drawn > mostDrawn {
		c.stop()
		_ = c.start() // so that the next picture need not wait; if it fails, that one tries again
	}
	if err == nil && answer.Err != "" {
		err = errors.New(answer.Err)
	}
	return answer.SVG, err
}

func (c *child) start() error {
	program, err := os.Executable()
	if err != nil {
		return err
	}
	process := exec.Command(program)
	process.Env = append(os.Environ(), childRole+"=1")
	in, inErr := process.StdinPipe()
	out, outErr := process.StdoutPipe()
	if err := errors.Join(inErr, outErr); err != nil {
		return err
	}
	if err := process.Start(); err != nil {
		return err
	}
	*c = child{process: process, in: in, sources: json.NewEncoder(in), pictures: json.NewDecoder(out)}
	return nil
}

func (c *child) stop() {
	_ = c.in.Close()     // the child ends with its input, as it does when the server dies
	_ = c.process.Wait() // and how it ends no longer matters
	*c = child{}
}

// drawIfChild does not return in the child.
func drawIfChild() {
	if os.Getenv(childRole) == "" {
		return
	}
	g, err := graphviz.New(context.Background())
	sources, pictures := json.NewDecoder(os.Stdin), json.NewEncoder(os.Stdout)
	for source := ""; sources.Decode(&source) == nil; {
		var answer drawn
		failure := err
		if failure == nil {
			answer.SVG, failure = layOut(g, source)
		}
		if failure != nil {
			answer.Err = failure.Error()
		}
		_ = pictures.Encode(answer) // if the server has gone, so has the input
	}
	os.Exit(0)
}

func layOut(g *graphviz.Graphviz, source string) ([]byte, error) {
	graph, err := graphviz.ParseBytes([]byte(source))
	if err != nil {
		return nil, err
	}
	defer graph.Close()
	var svg bytes.Buffer
	err = g.Render(context.Background(), graph, graphviz.SVG, &svg)
	return svg.Bytes(), err
}
