package main

import (
	"context"
	"embed"
	"encoding/json"
	"errors"
	"flag"
	"fmt"
	"io/fs"
	"net"
	"net/http"
	"net/url"
	"os"
	"slices"
	"strings"
	"time"

	"github.com/kleene/kleene"
)

//go:embed page
var files embed.FS

const (
	mostBytes = 256 << 10
	// mostPatternBytes is more than people paste, and keeps each answer to a few seconds.
	mostPatternBytes = 10_000
	// mostRequests is at one time. The page makes up to three.
	mostRequests = 6
	// steps is about a second for each call of the library.
	steps = 50_000_000
)

type server struct {
	// hosts has the names that it answers to, beside any IP address.
	hosts  []string
	limits kleene.Option
	turns  chan struct{}
}

func newServer(addr string) *server {
	given, _, _ := net.SplitHostPort(addr) // listening reports a bad address
	machine, _ := os.Hostname()
	return &server{
		hosts:  []string{"localhost", strings.ToLower(given), strings.ToLower(machine)},
		limits: kleene.WithLimits(kleene.Limits{Steps: steps}),
		turns:  make(chan struct{}, mostRequests),
	}
}

func (s *server) handler() http.Handler {
	page, _ := fs.Sub(files, "page") // the name is valid
	mux := http.NewServeMux()
	mux.Handle("GET /", http.FileServerFS(page))
	mux.Handle("POST /pattern", s.answering(aboutPattern))
	mux.Handle("POST /compare", s.answering(aboutBoth))
	mux.Handle("POST /test", s.answering(aboutLines))
	mux.Handle("POST /jflap", s.answering(aboutFile))
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		w.Header().Set("Content-Security-Policy", "default-src 'self'; img-src data:; base-uri 'none'; frame-ancestors 'none'")
		w.Header().Set("X-Content-Type-Options", "nosniff")
		if err := s.admit(r); err != nil {
			http.Error(w, err.Error(), http.StatusForbidden)
			return
		}
		mux.ServeHTTP(w, r)
	})
}

// admit keeps other sites' pages out. One could point a name of its own at this machine, so names
// are checked. It could also post a form, but no JSON without leave, which is never given.
func (s *server) admit(r *http.Request) error {
	host := strings.ToLower((&url.URL{Host: r.Host}).Hostname())
	origin := r.Header.Get("Origin")
	switch {
	case net.ParseIP(host) == nil && !slices.Contains(s.hosts, host):
		return errors.New("the server does not answer to that name; give it in -addr")
	case r.Method != http.MethodPost:
		return nil
	case origin != "" && origin != "http://"+r.Host, r.Header.Get("Content-Type") != "application/json":
		return errors.New("only the server's own page may ask it")
	}
	return nil
}

// A topic is one box of the page, and what fills it.
type topic struct {
	name string
	ask  func(query) (answer, error)
}

// answering works on all the topics of a query at once, and writes each answer as a line of JSON when
// it is ready. The work ends when the page drops the request.
func (s *server) answering(topics func(query) (query, []topic)) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		q, err := s.read(w, r)
		if err != nil {
			http.Error(w, err.Error(), http.StatusBadRequest)
			return
		}
		if !s.takeTurn(r.Context()) {
			http.Error(w, "the server is busy; type on to try again", http.StatusServiceUnavailable)
			return
		}
		defer func() { <-s.turns }()
		q, asked := topics(q)
		answers := make(chan answer, len(asked))
		for _, t := range asked {
			go func() { answers <- t.answer(q) }()
		}
		w.Header().Set("Content-Type", "application/x-ndjson")
		for range asked {
			// A write fails only if the page has gone, which also ends the work.
			_ = json.NewEncoder(w).Encode(<-answers)
			_ = http.NewResponseController(w).Flush()
		}
	}
}

// takeTurn waits a little, since the requests that the page has dropped are about to end.
func (s *server) takeTurn(ctx context.Context) bool {
	select {
	case s.turns <- struct{}{}:
		return true
	case <-ctx.Done():
	case <-time.After(2 * time.Second):
	}
	return false
}

func (s *server) read(w http.ResponseWriter, r *http.Request) (query, error) {
	q := query{ctx: r.Context(), limits: s.limits}
	err := json.NewDecoder(http.MaxBytesReader(w, r.Body, mostBytes)).Decode(&q)
	switch {
	case errors.As(err, new(*http.MaxBytesError)):
		return q, fmt.Errorf("the page takes up to %d KB at a time; the programs take more", mostBytes>>10)
	case err != nil:
		return q, err
	case max(len(q.Pattern), len(q.Other), len(q.Alphabet)) > mostPatternBytes:
		return q, fmt.Errorf("the page takes patterns of up to %d bytes; the programs take longer ones", mostPatternBytes)
	}
	// People end what they type with Enter.
	q.Pattern, q.Other = strings.TrimRight(q.Pattern, "\r\n"), strings.TrimRight(q.Other, "\r\n")
	var to kleene.Syntax
	return q, errors.Join(setIfGiven(&q.syntax, q.Syntax), setIfGiven(&q.use, q.Use), setIfGiven(&to, q.To))
}

func setIfGiven(value flag.Value, name string) error {
	if name == "" {
		return nil
	}
	return value.Set(name)
}
