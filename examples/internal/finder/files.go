package finder

import (
	"bytes"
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
