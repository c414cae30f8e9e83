package main

import (
	"bufio"
	"context"
	"encoding/json"
	"fmt"
	"net/http"
	"net/http/httptest"
	"regexp"
	"strings"
	"testing"
)

// The page posts its state, and gets a line for each box.
func Example() {
	w := httptest.NewRecorder()
	newServer("").handler().ServeHTTP(w, post("/compare", `{"syntax": "go-full", "pattern": "a+", "other": "("}`))
	fmt.Println(w.Code, strings.Count(w.Body.String(), "\n"), strings.Contains(w.Body.String(), `"mark":"caret"`))
	// Output: 200 1 true
}

func post(path, body string) *http.Request {
	r := httptest.NewRequest(http.MethodPost, "http://127.0.0.1:8765"+path, strings.NewReader(body))
	r.Header.Set("Content-Type", "application/json")
	return r
}

func TestRefusals(t *testing.T) {
	const valid = `{"syntax": "go-find", "pattern": "a"}`
	for name, c := range map[string]struct {
		body   string
		change func(*http.Request)
		want   int
	}{
		"own page":       {valid, func(r *http.Request) { r.Header.Set("Origin", "http://127.0.0.1:8765") }, http.StatusOK},
		"other page":     {valid, func(r *http.Request) { r.Header.Set("Origin", "http://127.0.0.1:9") }, http.StatusForbidden},
		"form":           {valid, func(r *http.Request) { r.Header.Set("Content-Type", "text/plain") }, http.StatusForbidden},
		"other name":     {valid, func(r *http.Request) { r.Host = "rebound.example:8765" }, http.StatusForbidden},
		"large body":     {`{"lines": "` + strings.Repeat("a", mostBytes) + `"}`, nil, http.StatusBadRequest},
		"long pattern":   {`{"syntax": "pcre", "pattern": "` + strings.Repeat("a", mostPatternBytes+1) + `"}`, nil, http.StatusBadRequest},
		"unknown syntax": {`{"syntax": "cobol"}`, nil, http.StatusBadRequest},
	} {
		t.Run(name, func(t *testing.T) {
			r, w := post("/pattern", c.body), httptest.NewRecorder()
			if c.change != nil {
				c.change(r)
			}
			newServer("").handler().ServeHTTP(w, r)
			if w.Code != c.want {
				t.Errorf("got %d, want %d: %s", w.Code, c.want, w.Body)
			}
		})
	}
}

func TestAdviceNamesTheFieldsOfThePage(t *testing.T) {
	flags := regexp.MustCompile(`With[A-Z]| -(?:alphabet|syntax|lookaround)`)
	for _, c := range []struct{ name, syntax, pattern, want string }{
		{"lookaround points to PCRE", "go-find", `a(?=b)`, "the syntax PCRE reads it"},
		{"a large count points to PCRE", "go-find", `a{2000}`, "the syntax PCRE reads larger"},
		{"a class points to the field for the syntax", "textbook", `[a-z]`, "under Syntax"},
		{"a digit points to the field for letters", "textbook", `a2`, "under Letters"},
		{"sigma points to the field for letters", "textbook", `Σ*`, "under Letters"},
		{"binary digits point to the field for letters", "textbook", `(0+1)*01`, "under Letters"},
	} {
		t.Run(c.name, func(t *testing.T) {
			w := httptest.NewRecorder()
			newServer("").handler().ServeHTTP(w, post("/pattern", fmt.Sprintf(`{"syntax": %q, "pattern": %q}`, c.syntax, c.pattern)))
			if body := w.Body.String(); flags.MatchString(body) || !strings.Contains(body, c.want) {
				t.Errorf("%#q gives %s, want %q and no flag", c.pattern, body, c.want)
			}
		})
	}
}

// A topic that never ends by itself holds up no other, takes a turn, and gives it back when it is dropped.
func TestSlowAnswers(t *testing.T) {
	s := newServer("")
	s.turns = make(chan struct{}, 1)
	slow := func(q query) (answer, error) {
		<-q.ctx.Done()
		return answer{}, q.ctx.Err()
	}
	quick := func(query) (answer, error) { return answer{}, nil }
	web := httptest.NewServer(s.answering(func(q query) (query, []topic) { return q, []topic{{"slow", slow}, {"quick", quick}} }))
	defer web.Close()
	ask := func(want int) (drop func()) {
		ctx, drop := context.WithCancel(context.Background())
		r, _ := http.NewRequestWithContext(ctx, http.MethodPost, web.URL, strings.NewReader(`{"syntax": "go-find"}`))
		response, err := http.DefaultClient.Do(r)
		if err != nil || response.StatusCode != want {
			drop()
			t.Fatalf("got %v and %v, want %d", response, err, want)
		}
		var first answer
		line, _ := bufio.NewReader(response.Body).ReadBytes('\n')
		if want == http.StatusOK && (json.Unmarshal(line, &first) != nil || first.Topic != "quick") {
			t.Errorf("the first line is %s", line)
		}
		return drop
	}
	drop := ask(http.StatusOK)
	ask(http.StatusServiceUnavailable)()
	drop()
	ask(http.StatusOK)()
}

func TestMain(m *testing.M) {
	drawIfChild()
	m.Run()
}

func TestPicturesGoOnInANewProcess(t *testing.T) {
	defer func(before int) { mostDrawn = before }(mostDrawn)
	mostDrawn = 0
	var c child
	processes := map[int]bool{}
	for range 2 {
		if svg, err := c.draw("digraph { a -> b }"); err != nil || !strings.Contains(string(svg), "<svg") {
			t.Fatalf("got %.40q and %v", svg, err)
		}
		processes[c.process.Process.Pid] = true
	}
	c.stop()
	if len(processes) != 2 {
		t.Error("the process was not replaced")
	}
}
