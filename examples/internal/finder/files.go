package finder

import (
	"bytes"
	"go/ast"
	"go/build"
	"go/build/constraint"
	"go/token"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// buildKey returns a text for the conditions under which the file at pos is built, which
// is "" if it always is.
func (f *finder) buildKey(pos token.Pos) (key string) {
	file := f.fileOf(pos)
	for _, group := range file.Comments {
		for _, comment := range group.List {
			if comment.Pos() < file.Package && (constraint.IsGoBuild(comment.Text) ||
				constraint.IsPlusBuild(comment.Text)) {
				key += comment.Text
			}
		}
	}
	// A name such as x_linux.go is one that no made-up system matches.
	nowhere := build.Context{GOOS: "none", GOARCH: "none"}
	nowhere.OpenFile = func(string) (io.ReadCloser, error) { return io.NopCloser(strings.NewReader("package p")), nil }
	name := filepath.Base(f.Fset.File(pos).Name())
	if always, err := nowhere.MatchFile("", name); err == nil && !always {
		_, suffix, _ := strings.Cut(name, "_")
		key += suffix
	}
	return key
}

// siblings has the Go files of a package's folder that it was not given: its tests, or
// those for other systems.
type siblings struct {
	read    bool
	sources [][]byte
}

// mention reports whether any of them has a name, even if only as a part of another.
func (s *siblings) mention(pkg Package, name string) bool {
	if !s.read {
		s.read = true
		var given []string
		for _, file := range pkg.Files {
			given = append(given, filepath.Base(pkg.Fset.File(file.Pos()).Name()))
		}
		dir := filepath.Dir(pkg.Fset.File(pkg.Files[0].Pos()).Name())
		entries, _ := os.ReadDir(dir) // what cannot be read cannot be built either
		for _, entry := range entries {
			if strings.HasSuffix(entry.Name(), ".go") && !slices.Contains(given, entry.Name()) {
				source, _ := os.ReadFile(filepath.Join(dir, entry.Name()))
				s.sources = append(s.sources, source)
			}
		}
	}
	return slices.ContainsFunc(s.sources, func(source []byte) bool { return bytes.Contains(source, []byte(name)) })
}

// directive silences findings about the pattern on its own line, or on the next if it
// stands alone. Kinds may follow it, joined by commas, and then a reason.
const directive = "//kleene:ignore"

// silences reports whether a comment does, at the call or at the place of a finding.
func (u Use) silences(kind string, at token.Pos) bool {
	call, _ := u.finder.parent(u.Arg)
	kinds := append(u.finder.silenced(call.Pos(), u.Arg.End()), u.finder.silenced(at, at)...)
	return slices.Contains(kinds, "") || slices.Contains(kinds, kind)
}

// silenced returns the kinds that are silenced on some lines. "" stands for all.
func (f *finder) silenced(start, end token.Pos) (kinds []string) {
	line := func(pos token.Pos) int { return f.Fset.PositionFor(pos, false).Line }
	file := f.fileOf(start)
	for _, group := range file.Comments {
		for _, comment := range group.List {
			rest, found := strings.CutPrefix(comment.Text, directive)
			if !found {
				continue
			}
			at := line(comment.Pos())
			if at == line(start)-1 && f.standsAlone(file, comment) || line(start) <= at && at <= line(end) {
				names, _, _ := strings.Cut(strings.TrimSpace(rest), " ")
				kinds = append(kinds, strings.Split(strings.TrimPrefix(names, "//"), ",")...)
			}
		}
	}
	return kinds
}

// standsAlone reports whether no code ends on the line of a comment.
func (f *finder) standsAlone(file *ast.File, comment *ast.Comment) bool {
	start := f.Fset.File(comment.Pos()).LineStart(f.Fset.PositionFor(comment.Pos(), false).Line)
	alone := true
	ast.Inspect(file, func(n ast.Node) bool {
		alone = alone && (n == nil || n.End() <= start || n.End() > comment.Pos())
		return alone && n != nil && n.Pos() < comment.Pos() && n.End() > start
	})
	return alone
}
