package cli

import (
	"bufio"
	"bytes"
	"encoding/binary"
	"errors"
	"io"
	"iter"
	"strings"
	"unicode/utf16"
	"unicode/utf8"
)

// Lines yields the lines of r in UTF-8, without their ends, however long they are.
// It reads UTF-8 and UTF-16, with a byte-order mark or without, and lines that end
// in LF, CRLF or CR. A failure to read is yielded last.
func Lines(r io.Reader) iter.Seq2[string, error] {
	return func(yield func(string, error) bool) {
		in := decode(bufio.NewReader(r))
		var line []byte
		for afterCR, first := false, true; ; {
			c, err := in.ReadByte()
			switch {
			case err != nil && err != io.EOF:
				yield("", err)
				return
			case c == '\n' && afterCR:
			case c == '\n' || c == '\r' || err != nil:
				text := string(line)
				if first {
					text = strings.TrimPrefix(text, "\uFEFF")
				}
				if err != nil && text == "" || !yield(text, nil) || err != nil {
					return
				}
				line, first = line[:0], false
			default:
				line = append(line, c)
			}
			afterCR = c == '\r'
		}
	}
}

func decode(in *bufio.Reader) io.ByteReader {
	// Waiting for a second byte would hold up an empty line typed at a terminal.
	start, err := in.Peek(1)
	if err == nil && (start[0] != '\n' || in.Buffered() > 1) {
		start, err = in.Peek(2)
	}
	switch {
	case len(start) < 2 && err != nil:
		return &ended{rest: start, err: err}
	case len(start) < 2:
		return in
	case bytes.Equal(start, []byte{0xFF, 0xFE}), start[0] != 0 && start[1] == 0:
		return &wide{in: in, order: binary.LittleEndian}
	case bytes.Equal(start, []byte{0xFE, 0xFF}), start[0] == 0 && start[1] != 0:
		return &wide{in: in, order: binary.BigEndian}
	}
	return in
}

// ended replays an input that was over within its first bytes.
type ended struct {
	rest []byte
	err  error
}

func (e *ended) ReadByte() (c byte, err error) {
	if len(e.rest) == 0 {
		return 0, e.err
	}
	c, e.rest = e.rest[0], e.rest[1:]
	return c, nil
}

// wide turns UTF-16 into UTF-8.
type wide struct {
	in      io.Reader
	order   binary.ByteOrder
	unit    [2]byte
	buffer  [utf8.UTFMax]byte
	pending []byte
}

var (
	errBrokenUTF16 = errors.New("the input starts as UTF-16 but is not valid UTF-16")
	errUTF32       = errors.New("the input has a NUL character, as UTF-32 does; save it as UTF-8")
)

func (w *wide) next() (rune, error) {
	_, err := io.ReadFull(w.in, w.unit[:])
	if err == io.ErrUnexpectedEOF {
		err = errBrokenUTF16
	}
	return rune(w.order.Uint16(w.unit[:])), err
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
