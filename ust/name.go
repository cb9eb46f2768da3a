package ust

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/simef/simef/internal/fault"
	"github.com/simef/simef/internal/jsonx"
)

// Parse returns the service of type S with the given name or decimal number. In
// a name, case does not matter, and hyphen, underscore and space are alike. For
// an unknown name the error suggests the nearest.
func Parse[S Number](text string) (S, error) { return parseAfter(text, S(0)) }

// parseAfter tries the services after previous first, so that a list in
// ascending order takes one pass over the names.
func parseAfter[S Number](text string, previous S) (S, error) {
	if isDecimal(text) {
		return parseNumber[S](text)
	}
	want := fold(text)
	for i := range MaxService {
		s := S((int(previous)+i)%MaxService + 1)
		if strings.EqualFold(fold(nameOf(s)), want) {
			return s, nil
		}
	}
	return 0, unknownName[S](text)
}

func parseNumber[S Number](text string) (S, error) {
	n, err := strconv.ParseUint(text, 10, 16)
	if err != nil || n < 1 || n > MaxService {
		return 0, fault.Invalid("service %.20s is not a number from 1 to %d", text, MaxService)
	}
	return S(n), nil
}

func unknownName[S Number](text string) error {
	var names []string
	for s := S(1); s <= MaxService; s++ {
		if name := nameOf(s); !isDecimal(name) {
			names = append(names, name)
		}
	}
	if len(names) == 0 {
		return fault.Invalid("unknown service %.64q; this table has only numbers", text)
	}
	return fault.Invalid("unknown service %.64q; did you mean %q?", text, jsonx.Nearest(text, names))
}

// nameOf returns the name of s, or else its number.
func nameOf[S Number](s S) string {
	if named, ok := any(s).(fmt.Stringer); ok {
		return named.String()
	}
	return strconv.Itoa(int(s))
}

func fold(name string) string {
	return strings.ReplaceAll(strings.ReplaceAll(name, "-", "_"), " ", "_")
}

func isDecimal(text string) bool { return text != "" && strings.Trim(text, "0123456789") == "" }

func outOfRange[S Number](s S) *fault.Error {
	return fault.Invalid("service %d is not a number from 1 to %d", s, MaxService)
}

func marshalText[S Number](s S) ([]byte, error) {
	if _, _, ok := locate(s); !ok {
		return nil, outOfRange(s)
	}
	return []byte(nameOf(s)), nil
}

func unmarshalText[S Number](s *S, text []byte) error {
	parsed, err := Parse[S](string(text))
	if err == nil {
		*s = parsed
	}
	return err
}
