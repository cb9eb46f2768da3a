package input

import (
	"bufio"
	"encoding/binary"
	"errors"
	"io"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/simef/simef/internal/fault"
)

// NewReader returns a reader of the text in r as UTF-8, with no byte-order mark.
// It recognises UTF-16 of either order by its mark, or by a NUL in its first
// character. Malformed UTF-16 is an error. All other input passes unchanged, so
// that the parser of the text can say where a bad byte is.
func NewReader(r io.Reader) io.Reader {
	if already, ok := r.(*reader); ok {
		return already
	}
	return &reader{source: bufio.NewReader(r)}
}

// ReadAll returns the text in r, converted as by NewReader. It stops with an
// error as soon as the result exceeds limit bytes.
func ReadAll(r io.Reader, limit int) ([]byte, error) {
	r = NewReader(r)
	text, err := io.ReadAll(io.LimitReader(r, int64(limit)))
	if err != nil {
		return nil, err
	}
	switch _, err := io.ReadFull(r, make([]byte, 1)); {
	case err == nil:
		return nil, fault.TooLong("the input exceeds the limit of %s", fault.Count(limit, "byte"))
	case !errors.Is(err, io.EOF):
		return nil, err
	}
	return text, nil
}

type reader struct {
	source   *bufio.Reader
	detected bool
	order    binary.ByteOrder // of UTF-16; nil for UTF-8
	offset   int64            // of the next code unit
	pending  []byte           // what is left of the last character, in scratch
	scratch  [utf8.UTFMax]byte
	err      error // once set, the result of every Read
}

func (r *reader) Read(p []byte) (n int, err error) {
	if !r.detected {
		r.detected, r.err = true, r.detect()
	}
	switch {
	case r.err != nil:
	case r.order == nil:
		n, r.err = r.source.Read(p)
	default:
		n, r.err = r.readUTF16(p)
	}
	return n, r.err
}

// detect looks no further ahead than it must, since the source may be a pipe.
func (r *reader) detect() error {
	head, err := r.source.Peek(2)
	if err != nil {
		return ignoreEOF(err)
	}
	mark := 0
	switch {
	case string(head) == "\xEF\xBB":
		if head, err = r.source.Peek(3); string(head) != "\uFEFF" {
			return ignoreEOF(err)
		}
		mark = 3
	case string(head) == "\xFF\xFE":
		r.order, mark = binary.LittleEndian, 2
	case string(head) == "\xFE\xFF":
		r.order, mark = binary.BigEndian, 2
	case head[1] == 0:
		r.order = binary.LittleEndian
	case head[0] == 0:
		r.order = binary.BigEndian
	}
	r.offset = int64(mark)
	_, err = r.source.Discard(mark)
	return err
}

func ignoreEOF(err error) error {
	if errors.Is(err, io.EOF) {
		return nil
	}
	return err
}

// readUTF16 waits for the source only while it has nothing to return.
func (r *reader) readUTF16(p []byte) (n int, err error) {
	for n < len(p) {
		if len(r.pending) == 0 {
			if n > 0 && r.source.Buffered() < 2 {
				break
			}
			c, err := r.character()
			if err != nil {
				return n, err
			}
			r.pending = utf8.AppendRune(r.scratch[:0], c)
		}
		copied := copy(p[n:], r.pending)
		n, r.pending = n+copied, r.pending[copied:]
	}
	return n, nil
}

func (r *reader) character() (rune, error) {
	start := r.offset
	c, err := r.codeUnit()
	switch {
	case err != nil:
		return 0, err
	case c == 0:
		return 0, fault.Invalid("byte %d: NUL in the text; it is neither UTF-8 nor UTF-16", start+1)
	case !utf16.IsSurrogate(c):
		return c, nil
	}
	low, err := r.codeUnit()
	if ignoreEOF(err) != nil {
		return 0, err
	}
	if c = utf16.DecodeRune(c, low); c == utf8.RuneError {
		return 0, fault.Invalid("byte %d: lone surrogate in UTF-16 text", start+1)
	}
	return c, nil
}

func (r *reader) codeUnit() (rune, error) {
	b, err := r.source.Peek(2)
	if len(b) == 1 && errors.Is(err, io.EOF) {
		return 0, fault.Short("byte %d: UTF-16 text ends in the middle of a character", r.offset+1)
	}
	if err != nil {
		return 0, err
	}
	unit := rune(r.order.Uint16(b))
	r.offset += 2
	_, err = r.source.Discard(2)
	return unit, err
}
