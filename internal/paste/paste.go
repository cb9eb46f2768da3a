// Package paste finds the bytes in text that a person copied from another tool: a
// modem's or a reader's log, a hex dump, or a literal of a programming language.
//
// It never lets framing pass for data in silence. Where the text can be read in two
// ways, a note says which was taken. Errors and notes quote no data, which may be a key.
package paste

import (
	"github.com/simef/simef/internal/input"
)

// Piece is one run of bytes, and what the text round it says of them.
type Piece struct {
	Data []byte
	// Err is set in place of Data for a reply that reports a failure.
	Err error
	// File is the file that a command named, as an identifier or a path. It may be empty.
	File string
	// Offset is where in a transparent file the bytes belong.
	Offset int
	// Description says that the bytes are a reply to SELECT or STATUS, not contents.
	Description bool
	// Framed says that the status word stood apart, so it is not among the bytes.
	Framed bool
	// Note says which reading was taken, if there was a choice.
	Note string
}

// Read returns the runs of bytes in text. A log may have many; other text has one.
func Read(text string) ([]Piece, error) {
	// The text column of a dump may spell anything, so it comes before logs.
	for _, read := range []func(string) (Piece, bool){readDump, readLiteral} {
		if p, ok := read(text); ok {
			return []Piece{p}, p.Err
		}
	}
	if pieces := readLog(text); len(pieces) > 0 {
		return pieces, nil
	}
	data, err := input.Hex(text)
	p := Piece{Data: data}
	if offsetThenBytes.MatchString(text) {
		p.Note = "the zeros at the start were read as contents; if they are an offset, put a colon after them"
	}
	return []Piece{p}, err
}
