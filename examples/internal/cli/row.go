package cli

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"iter"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/kleene/kleene"
)

// A Row is a JSON object with a "pattern". Its other fields stay as they were.
type Row struct {
	Pattern string
	fields  []field
}

type field struct {
	name  string
	value json.RawMessage
}

// ReadRow reads one line of JSON. A bare string is a row with just that pattern.
func ReadRow(line string) (*Row, error) {
	if !utf8.ValidString(line) {
		return nil, errors.New("the line is not valid UTF-8")
	}
	var bare string
	if strings.HasPrefix(strings.TrimSpace(line), `"`) && json.Unmarshal([]byte(line), &bare) == nil {
		row := &Row{Pattern: bare}
		Set(row, "pattern", bare)
		return row, nil
	}
	var in struct{ Pattern *string }
	if err := json.Unmarshal([]byte(line), &in); err != nil {
		return nil, fmt.Errorf(`expected a JSON object with a "pattern": %w`, err)
	}
	if in.Pattern == nil {
		return nil, errors.New(`expected a JSON object with a "pattern"`)
	}
	row := &Row{Pattern: *in.Pattern}
	decoder := json.NewDecoder(strings.NewReader(line))
	_, _ = decoder.Token() // the line is known to be an object, so nothing below can fail
	for decoder.More() {
		token, _ := decoder.Token()
		f := field{name: token.(string)}
		_ = decoder.Decode(&f.value)
		if strings.EqualFold(f.name, "pattern") {
			Set(row, "pattern", row.Pattern)
		} else {
			row.fields = append(row.fields, f)
		}
	}
	return row, nil
}

// Set gives a field a value, at the end of the row if it is new.
func Set[T string | bool | [][]int | []kleene.Check | []kleene.Step](r *Row, name string, value T) {
	i := slices.IndexFunc(r.fields, func(f field) bool { return f.name == name })
	if i < 0 {
		i = len(r.fields)
		r.fields = append(r.fields, field{name: name})
	}
	r.fields[i].value = encode(value)
}

// encode leaves < and & alone, which patterns are full of.
func encode[T string | bool | [][]int | []kleene.Check | []kleene.Step](value T) []byte {
	var out bytes.Buffer
	encoder := json.NewEncoder(&out)
	encoder.SetEscapeHTML(false)
	_ = encoder.Encode(value) // these types always encode
	return bytes.TrimSpace(out.Bytes())
}

// String writes r on one line.
func (r *Row) String() string {
	var fields []string
	for _, f := range r.fields {
		fields = append(fields, string(encode(f.name))+":"+compact(f.value))
	}
	return "{" + strings.Join(fields, ",") + "}"
}

func compact(valid json.RawMessage) string {
	var out bytes.Buffer
	_ = json.Compact(&out, valid)
	return out.String()
}

// rows passes JSON lines on, and turns one JSON array into a line for each element.
func rows(lines iter.Seq2[string, error], isComment func(string) bool) iter.Seq2[string, error] {
	return func(yield func(string, error) bool) {
		var held []string // until it is known whether they are an array
		passing := false
		for line, err := range lines {
			start := strings.TrimSpace(line)
			if isComment(line) {
				start = ""
			}
			passing = passing || len(held) == 0 && start != "" && start[0] != '['
			switch {
			case err != nil:
				yield("", err)
				return
			case passing || len(held) == 0 && start == "":
				if !yield(line, nil) {
					return
				}
			default:
				held = append(held, start)
			}
		}
		var elements []json.RawMessage
		text := strings.Join(held, "\n")
		var fault *json.SyntaxError
		switch err := json.Unmarshal([]byte(text), &elements); {
		case err == nil:
			held = held[:0]
			for _, element := range elements {
				held = append(held, compact(element))
			}
		case errors.As(err, &fault) && len(held) > 0 && !json.Valid([]byte(held[0])):
			yield("", fmt.Errorf("the array that starts here is broken on its line %d: %w", 1+strings.Count(text[:fault.Offset], "\n"), err))
			return
		}
		for _, line := range held {
			if !yield(line, nil) {
				return
			}
		}
	}
}
