package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/go-rod/rod/lib/input"
	"github.com/go-rod/rod/lib/proto"
)

const evenOnes = `<structure><type>fa</type><state id="0"><initial/><final/></state>
<transition><from>0</from><to>0</to><read>11</read></transition></structure>`

func TestPage(t *testing.T) {
	b := newTab(t)
	b.run("forms", func(b tab) {
		b.enter("pattern", `^[0-9]+(?:px|pt)$`)
		b.expect("[data-topic=shortest] .text", `^\d+p[tx]$`)
		b.expect("[data-topic=readable] .added", `\d`)
		b.expect("[data-topic=readable] .dropped", `[0-9]`)
		b.expect("#briefs", "No bugs were found. The time is linear")
		b.expect("[data-topic=samples] td", "0p")
		b.MustElement("[data-topic=picture] img")
		b.check("the picture", `{ const i = document.querySelector("img"); await i.decode(); return i.naturalWidth > 100 }`)
	})
	b.run("a form shows once", func(b tab) {
		b.enter("pattern", `^[0-9]+$`)
		b.expect("[data-topic=shortest] .text", `^\d+$`)
		b.MustElement("[data-topic=readable]:not([inert]) .text")
		b.check("the same form is folded", `!document.querySelector("[data-topic=readable]").checkVisibility()`)
	})
	b.run("a literal", func(b tab) {
		b.enter("pattern", `/^(\w{1,}\s?)*$/i`)
		b.expect("[data-topic=reading]", "Read as a literal of JavaScript")
		b.expect("[data-topic=growth]", "exponential")
		b.expect("[data-topic=shortest] .text", `$/i`)
		b.choose("syntax", "json-schema")
		b.expect("[data-topic=reading]", "reads all of it as the pattern")
		b.check("no other answer", `document.getElementById("briefs").hidden && !document.querySelector("[data-topic=shortest]").checkVisibility()`)
		b.click("Read it as a literal")
		b.expect("[data-topic=growth]", "exponential")
	})
	b.run("two readings", func(b tab) {
		b.enter("pattern", `ab+ab`)
		b.click("Read it as textbook")
		b.expect("[data-topic=shortest] .text", "ab")
	})
	b.run("a use", func(b tab) {
		b.enter("pattern", `/(\d+)px/`)
		b.choose("use", "match")
		b.expect("[data-topic=shortest] .text", `/\dpx/`)
	})
	b.run("a last Enter", func(b tab) {
		b.enter("pattern", "\\d+px\n")
		b.enter("lines", "12px")
		b.expect("[data-topic=lines] .matched", "12px")
	})
	b.run("back", func(b tab) {
		b.enter("pattern", "mine[0-9]")
		b.click("Shorten")
		b.expect("[data-topic=shortest] .text", "json")
		b.MustEval("() => history.back()")
		b.expect("[data-topic=shortest] .text", `mine\d`)
	})
	b.run("a long automaton", func(b tab) {
		b.enter("pattern", "^abcdefghijklmnopqrstuvwxyz$")
		b.MustElement(".picture.full")
		b.check("it scrolls", `{ const e = document.querySelector(".picture"); return e.scrollWidth > 2 * e.clientWidth }`)
	})
	b.run("near misses", func(b tab) {
		b.enter("pattern", `^abc$`)
		b.expect("[data-topic=samples] td", "abc|ab")
	})
	b.run("bugs", func(b tab) {
		b.enter("pattern", `é(M|Mi)`)
		b.expect("[data-topic=faults] .bug", "Mi")
		b.click("Fix it")
		b.expect("#briefs", "No bugs")
	})
	b.run("backtracking", func(b tab) {
		b.click("A pattern that hangs")
		b.expect("[data-topic=growth]", "exponential")
	})
	b.run("error, syntax and translation", func(b tab) {
		b.choose("syntax", "go-find")
		b.enter("pattern", `(?<=id=)\d+(?=;)`)
		b.expect("[data-topic=reading] .caret", "(")
		b.check("the caret", `getComputedStyle(document.querySelector(".caret"), "::after").content === '"^"'`)
		b.click("Read it as a pattern of PCRE")
		b.expect("[data-topic=translation] .text", `id=(\d+);`)
		b.expect("[data-topic=translation]", "the match is group 1")
		b.enter("lines", "id=42;\nid=x;")
		b.choose("against", "translation")
		b.expect("[data-topic=lines] .matched", "42|id=42;")
		b.expect("[data-topic=lines] .note", "first match; later ones cannot be shown for this pattern|no match|no match")
		b.expect("[data-topic=lines] .table:last-child td", "id=42;|id=42;|42")
		b.choose("to", "python")
		b.expect("[data-topic=translation] .text", `(?<=id=)[0-9]+(?=;)`)
	})
	b.run("an error at the very end", func(b tab) {
		b.choose("syntax", "json-schema")
		b.enter("pattern", "a(b")
		b.expect("[data-topic=reading]", "missing closing )")
		b.check("no scroll bar", `{ const e = document.querySelector(".caret").parentElement; return e.scrollHeight <= e.clientHeight }`)
	})
	b.run("every match of a line", func(b tab) {
		b.enter("pattern", "(?P<key>[`a-z]+)=([0-9])?")
		b.enter("lines", "`x`=1, y=\n"+strings.Repeat("z=", 11)+"\n"+strings.Repeat("w", 61)+"=")
		b.expect("[data-topic=lines] td:first-child .matched", "`x`=1|y=|z=")
		b.expect("[data-topic=lines] td:first-child .note", "11 or more matches; the first 10 are shown")
		b.expect("[data-topic=lines] th", "line|match|key|group 2")
		b.expect("[data-topic=lines] td", "`x`=1|`x`|1||y=|y|unset")
		b.expect("[data-topic=lines] td", "ww…|unset")
	})
	b.run("a match whose place is not known", func(b tab) {
		b.choose("syntax", "python")
		b.enter("pattern", `(?=(a+))a`)
		b.enter("lines", "xx aaa")
		b.expect("[data-topic=lines] .note", "has a match somewhere")
		b.check("no span", `!document.querySelector("[data-topic=lines] .matched")`)
	})
	b.run("checks", func(b tab) {
		b.click("Checks")
		b.expect("[data-topic=translation] .item", "must match^[a-z-]{3,63}$")
	})
	b.run("second pattern", func(b tab) {
		b.enter("pattern", `^[ab]$`)
		b.enter("other", `^[bc]$`)
		b.expect("[data-topic=relation] .item", "only the firsta|only the secondc|bothb")
		b.expect("[data-topic=relation]", "They overlap")
		b.expect("[data-topic=both] .text", "^b$")
		b.expect("[data-topic=only] .text", "^a$")
	})
	b.run("students", func(b tab) {
		b.enter("pattern", "c* + c*a(b + c*a)*c*")
		b.enter("lines", "ε")
		b.expect("[data-topic=lines] .note", "matches")
		b.expect("[data-topic=shortest] .text", "(ab*+c)*")
		b.MustElement("summary").MustClick()
		b.expect("[data-topic=steps] .text", "|(ab*+c)*")
		b.expect("[data-topic=equations] .text", "E0 =")
	})
	b.run("digits as letters", func(b tab) {
		b.choose("syntax", "textbook")
		b.enter("pattern", "(0+1)*01")
		b.click("Use the letters 01")
		b.expect("[data-topic=samples] td", "01|")
	})
	b.run("a letter that is meant as a sign", func(b tab) {
		b.choose("syntax", "textbook")
		b.enter("pattern", "(a U b)*abb")
		b.click("Use the letters ab$")
		b.expect("[data-topic=shortest] .text", "(a+b)*abb")
	})
	b.run("dropped file", func(b tab) {
		b.MustEval(`text => {
			const dataTransfer = new DataTransfer();
			dataTransfer.items.add(new File([text], "<img src=x>.jff"));
			document.body.dispatchEvent(new DragEvent("drop", {dataTransfer, bubbles: true}));
		}`, evenOnes)
		b.expect("[data-topic=file] .label", "<img src=x>.jff")
		b.expect("[data-topic=samples] td", "|11|")
	})
	b.run("bad file", func(b tab) {
		name := filepath.Join(b.t.TempDir(), "a.jff")
		if err := os.WriteFile(name, []byte("<structure><type>pda</type></structure>"), 0o600); err != nil {
			b.t.Fatal(err)
		}
		b.MustElement("#file").MustSetFiles(name)
		b.expect("[data-topic=file].failed", "only a finite automaton")
		if err := os.WriteFile(name, []byte("\x89PNG\r\n\x1a\n\x00\x00\x00"), 0o600); err != nil {
			b.t.Fatal(err)
		}
		b.MustElement("#file").MustSetFiles(name)
		b.expect("[data-topic=file].failed", "not a file of JFLAP")
	})
	b.run("markup", func(b tab) {
		const markup = `<img src=x id=bad>"&amp;</text>`
		for _, field := range []string{"pattern", "other", "lines"} {
			b.enter(field, markup)
		}
		for _, topic := range []string{"samples", "lines", "relation"} {
			b.expect("[data-topic="+topic+"]", markup)
		}
		b.MustElement("[data-topic=picture] img")
		b.check("no element", `!document.getElementById("bad")`)
		b.check("the labels", `{
			const svg = new DOMParser().parseFromString(atob(document.querySelector("img").src.split(",")[1]), "image/svg+xml");
			const labels = [...svg.querySelectorAll("text")].map(e => e.textContent);
			return ["<", '"', "&"].every(c => labels.includes(c));
		}`)
	})
	b.run("copying", func(b tab) {
		b.MustEval(`() => { navigator.clipboard.writeText = async text => { document.querySelector("footer").textContent = text } }`)
		b.enter("pattern", `"[0-9]`)
		b.expect("[data-topic=shortest] .text", `"\d`)
		for label, want := range map[string]string{"Copy": `"\d`, "as Go": "`\"\\d`", "as JSON": `"\"\\d"`} {
			b.MustElementR("[data-topic=shortest] button", label).MustClick()
			b.expect("footer", want)
		}
	})
	b.run("address", func(b tab) {
		const pattern = "a+ &#%é"
		b.choose("syntax", "python")
		b.enter("pattern", pattern)
		b.visit(b.MustEval("() => location.href").Str())
		if b.value("pattern") != pattern || b.value("syntax") != "python" {
			b.t.Errorf("it comes back as %q in %s", b.value("pattern"), b.value("syntax"))
		}
	})
	b.run("keyboard", func(b tab) {
		b.MustElement("#pattern").MustFocus()
		b.Keyboard.MustType(input.Tab, input.Enter)
		b.expect("[data-topic=shortest] .text", `^\d+\.(jsonl?|ya?ml)$`)
	})
	b.run("a phone in the dark", func(b tab) {
		b.MustSetViewport(360, 720, 1, true)
		dark := proto.EmulationSetEmulatedMedia{Features: []*proto.EmulationMediaFeature{{Name: "prefers-color-scheme", Value: "dark"}}}
		if err := dark.Call(b); err != nil {
			b.t.Fatal(err)
		}
		b.click("Shorten")
		b.MustElement("[data-topic=picture] img")
		b.check("no scrolling sideways", `document.documentElement.scrollWidth <= 360`)
		b.check("a dark page", `getComputedStyle(document.body).backgroundColor.match(/\d+/g).every(c => c < 64)`)
		b.check("nothing from elsewhere", `performance.getEntriesByType("resource").every(r => r.name.startsWith(location.origin))`)
	})
}
