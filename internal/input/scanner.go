package input

import (
	"bufio"
	"bytes"
	"errors"
	"io"

	"github.com/simef/simef/internal/fault"
)

// MaxLine is the most bytes that a line may have, without its ending.
const MaxLine = 1 << 20

// Scanner reads text line by line in constant memory. A line ends with LF, CRLF,
// a lone CR or the end of the input. Blank lines are reported like any other.
type Scanner struct {
	source  *bufio.Reader
	line    []byte // at most MaxLine bytes of the current line
	length  int64  // of the whole current line
	number  int
	afterCR bool
	err     error
}

// NewScanner returns a Scanner of the text in r, converted as by NewReader.
func NewScanner(r io.Reader) *Scanner { return &Scanner{source: bufio.NewReader(NewReader(r))} }

// Scan moves to the next line and reports whether there is one. It never waits
// for input beyond that line's ending. A line that a read error cuts short is
// not reported.
func (s *Scanner) Scan() bool {
	s.line, s.length = s.line[:0], 0
	for s.err == nil {
		if _, s.err = s.source.Peek(1); s.err == nil && s.consume() || s.length > 0 && errors.Is(s.err, io.EOF) {
			s.number++
			return true
		}
	}
	return false
}

// consume takes the buffered bytes of the line and reports whether it has ended.
// Peek and Discard cannot fail within what is buffered.
func (s *Scanner) consume() (ended bool) {
	chunk, _ := s.source.Peek(s.source.Buffered())
	used := len(chunk)
	switch end := bytes.IndexAny(chunk, "\r\n"); {
	case s.afterCR && chunk[0] == '\n':
		chunk, used, s.afterCR = nil, 1, false
	case end >= 0:
		s.afterCR = chunk[end] == '\r'
		chunk, used, ended = chunk[:end], end+1, true
	default:
		s.afterCR = false
	}
	s.length += int64(len(chunk))
	s.line = append(s.line, chunk[:min(len(chunk), MaxLine-len(s.line))]...)
	_, _ = s.source.Discard(used)
	return ended
}

// Line returns the current line without its ending, valid until the next Scan.
// A line longer than MaxLine is an error, which does not stop the Scanner.
func (s *Scanner) Line() ([]byte, error) {
	if s.length > MaxLine {
		return nil, fault.TooLong("the line has %d bytes, %d over the limit of %d", s.length, s.length-MaxLine, MaxLine)
	}
	return s.line, nil
}

// Number returns the number of the current line, counted from 1.
func (s *Scanner) Number() int { return s.number }

// Err returns the error that stopped the Scanner, or nil at the end of the input.
func (s *Scanner) Err() error { return ignoreEOF(s.err) }
