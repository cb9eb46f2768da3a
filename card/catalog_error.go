package card

import (
	"errors"
	"fmt"
	"strings"
)

// The kinds of [LookupError], for errors.Is.
var (
	ErrUnknownFile   = errors.New("unknown file")
	ErrAmbiguousFile = errors.New("ambiguous file")
)

// LookupError says that a name or path means no file, or more than one.
type LookupError struct {
	Query string
	Kind  error // ErrUnknownFile or ErrAmbiguousFile
	// Candidates are the files that it could mean, or that have a similar name.
	Candidates []Entry
}

func newLookupError(query string, kind error, candidates []*fileType) *LookupError {
	e := &LookupError{Query: query, Kind: kind}
	for _, p := range candidates {
		e.Candidates = append(e.Candidates, p.entry())
	}
	return e
}

// Error lists the candidates by names that [Catalog.Lookup] takes.
func (e *LookupError) Error() string {
	message := fmt.Sprintf("%v %.80q", e.Kind, e.Query)
	if len(e.Candidates) == 0 {
		return message
	}
	names := make([]string, len(e.Candidates))
	for i, c := range e.Candidates {
		names[i] = c.QualifiedName()
	}
	return message + "; candidates: " + strings.Join(names, ", ")
}

// Unwrap returns the kind.
func (e *LookupError) Unwrap() error { return e.Kind }
