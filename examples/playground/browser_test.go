package main

import (
	"cmp"
	"net/http/httptest"
	"os"
	"os/exec"
	"strings"
	"testing"
	"time"

	"github.com/go-rod/rod"
	"github.com/go-rod/rod/lib/launcher"
)

// A tab is the page in headless Chromium.
type tab struct {
	*rod.Page
	t   *testing.T
	url string
}

// patience only ends a test that has failed.
const patience = 30 * time.Second

func newTab(t *testing.T) tab {
	path, err := exec.LookPath(cmp.Or(os.Getenv("CHROMIUM"), "chromium"))
	if err != nil {
		t.Skip("Chromium is not installed; CHROMIUM may name it")
	}
	web := httptest.NewServer(newServer("").handler())
	t.Cleanup(web.Close)
	l := launcher.New().Bin(path).Leakless(false).NoSandbox(os.Geteuid() == 0)
	l.Set("disable-background-networking").Set("disable-component-update").Set("disable-quic").Set("disable-gpu")
	browser := rod.New().ControlURL(l.MustLaunch()).MustConnect()
	t.Cleanup(l.Cleanup)
	t.Cleanup(browser.MustClose)
	return tab{browser.MustPage(), t, web.URL}
}

// run is a subtest on a fresh page.
func (b tab) run(name string, test func(b tab)) {
	b.t.Run(name, func(t *testing.T) {
		b := tab{b.Timeout(2 * patience), t, b.url}
		b.visit(b.url)
		if err := rod.Try(func() { test(b) }); err != nil {
			t.Fatal(err)
		}
	})
}

func (b tab) visit(url string) {
	b.MustNavigate("about:blank").MustNavigate(url).MustWaitLoad().MustElement("#examples button")
}

func (b tab) enter(field, text string) {
	b.MustElement("#" + field).MustSelectAllText().MustInput(text)
}

func (b tab) choose(field, value string) {
	b.MustElement("#"+field).MustEval(`v => { this.value = v; this.dispatchEvent(new Event("input")) }`, value)
}

func (b tab) click(label string) { b.MustElementR("button:not([inert] *)", "^"+label).MustClick() }

func (b tab) value(field string) string {
	return b.MustElement("#" + field).MustProperty("value").Str()
}

// expect waits until the visible elements that a selector finds have a text, joined by bars.
func (b tab) expect(selector, want string) {
	b.t.Helper()
	const read = `s => [...document.querySelectorAll(s)].filter(e => e.checkVisibility() && !e.closest("[inert]")).map(e => e.textContent).join("|")`
	var got string
	for end := time.Now().Add(patience); time.Now().Before(end); time.Sleep(10 * time.Millisecond) {
		got = b.MustEval(read, selector).Str()
		if strings.Contains(got, want) {
			return
		}
	}
	b.t.Fatalf("%s has %q, want %q", selector, got, want)
}

func (b tab) check(what, script string) {
	b.t.Helper()
	if !b.MustEval("async () => " + script).Bool() {
		b.t.Errorf("%s: %s is false", what, script)
	}
}
