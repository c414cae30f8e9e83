package cli

import (
	"bufio"
	"bytes"
	"encoding/binary"
	"errors"
	"io"
	"iter"
	"slices"
	"strings"
	"unicode/utf16"
	"unicode/utf8"
)

// Lines yields the lines of r in UTF-8, without their ends, however long they are.
// It reads UTF-8 and UTF-16, with a byte-order mark or without, and lines that end
// in LF, CRLF or CR. Joined files have a mark before any line. A failure to read is yielded last.
func Lines(r io.Reader) iter.Seq2[string, error] {
	return func(yield func(string, error) bool) {
		in := decode(bufio.NewReaderSize(r, sampleSize))
		var line []byte
		for afterCR := false; ; {
			c, err := in.ReadByte()
			switch {
			case err != nil && err != io.EOF:
				yield("", err)
				return
			case c == '\n' && afterCR:
			case c == '\n' || c == '\r' || err != nil:
				text := strings.TrimLeft(string(line), "\uFEFF")
				if strings.HasPrefix(text, "\x00") || strings.Count(text, "\x00") > max(1, len(text)/3) {
					yield("", errMixed)
					return
				}
				if err != nil && text == "" || !yield(text, nil) || err != nil {
					return
				}
				line = line[:0]
			default:
				line = append(line, c)
			}
			afterCR = c == '\r'
		}
	}
}

// sampleSize is the most bytes that the encoding is judged by.
const sampleSize = 1 << 16

func decode(in *bufio.Reader) io.ByteReader {
	sample, err := firstLine(in)
	var raw io.Reader = in
	if err != nil {
		raw = io.MultiReader(bytes.NewReader(sample), failing{err})
	}
	if order := byteOrder(sample); order != nil {
		return &wide{in: raw, order: order}
	}
	return bufio.NewReader(raw)
}

// firstLine peeks at the first line, and at whatever has come with it. It waits for more only
// if that may be half of a unit of UTF-16, since a line typed at a terminal must not be held up.
func firstLine(in *bufio.Reader) (sample []byte, err error) {
	for err == nil && len(sample) < sampleSize {
		if bytes.ContainsAny(sample, "\r\n") && (len(sample)%2 == 0 || isText(sample)) {
			break
		}
		_, err = in.Peek(len(sample) + 1)
		sample, _ = in.Peek(in.Buffered())
	}
	return sample, err
}

func isControl(c byte) bool { return c < ' ' && (c < '\t' || c > '\r') }

func isText(sample []byte) bool { return utf8.Valid(sample) && !slices.ContainsFunc(sample, isControl) }

// byteOrder returns that of UTF-16, or nil for UTF-8. Without a mark it goes by the high bytes,
// which are 0 at the end of a line and control characters for most alphabets.
func byteOrder(sample []byte) binary.ByteOrder {
	orders := []binary.ByteOrder{binary.LittleEndian, binary.BigEndian}
	if line, rest, _ := bytes.Cut(sample, []byte("\n")); len(line) > 1 && isText(line) && !bytes.HasPrefix(rest, []byte{0}) {
		return nil // whatever has been joined to it
	}
	var ends, small [2]int
	for at := 0; at+2 <= len(sample); at += 2 {
		for i, order := range orders {
			switch unit := order.Uint16(sample[at:]); {
			case at == 0 && unit == 0xFEFF:
				return order
			case unit == '\n' || unit == '\r':
				ends[i]++
			case isControl(byte(unit >> 8)):
				small[i]++
			}
		}
	}
	for i, order := range orders {
		if ends[i] > ends[1-i] || ends[i] == ends[1-i] && small[i] > len(sample)/4 {
			return order
		}
	}
	return nil
}

// failing repeats the end of an input, which a terminal gives only once.
type failing struct{ err error }

func (f failing) Read([]byte) (int, error) { return 0, f.err }

// wide turns UTF-16 into UTF-8.
type wide struct {
	in      io.Reader
	order   binary.ByteOrder
	unit    [2]byte
	buffer  [utf8.UTFMax]byte
	pending []byte
	line    []byte // the bytes since the last end of a line
}

var (
	errBrokenUTF16 = errors.New("the input starts as UTF-16 but is not valid UTF-16")
	errMixed       = errors.New("the encoding changes here, as when UTF-8 and UTF-16 are joined; save all of it as UTF-8")
	errUTF32       = errors.New("the input has a NUL character, as UTF-32 does; save it as UTF-8")
)

func (w *wide) next() (rune, error) {
	_, err := io.ReadFull(w.in, w.unit[:])
	r := rune(w.order.Uint16(w.unit[:]))
	// Read as UTF-16, lines of UTF-8 are one that does not end. Some Indian scripts have \n as a high byte.
	endsInUTF8 := err == io.EOF && len(w.line) > 2 && w.line[1] != '\n' && w.line[len(w.line)-1] == '\n' && isText(w.line)
	switch {
	case err == io.ErrUnexpectedEOF:
		err = errBrokenUTF16
	case endsInUTF8 || err == nil && r == 0xFFFE:
		err = errMixed
	case r == '\n' || r == '\r':
		w.line = w.line[:0]
	default:
		w.line = append(w.line, w.unit[:]...)
	}
	return r, err
}

func (w *wide) ReadByte() (c byte, err error) {
	if len(w.pending) == 0 {
		r, err := w.next()
		if err == nil && r == 0 {
			err = errUTF32
		}
		if err == nil && utf16.IsSurrogate(r) {
			low, lowErr := w.next()
			r = utf16.DecodeRune(r, low)
			if lowErr != nil || r == utf8.RuneError {
				err = errBrokenUTF16
			}
		}
		if err != nil {
			return 0, err
		}
		w.pending = utf8.AppendRune(w.buffer[:0], r)
	}
	c, w.pending = w.pending[0], w.pending[1:]
	return c, nil
}
