package view

import (
	"io"
	"iter"
	"strings"

	"github.com/simef/simef/internal/jsonx"
)

// Palette writes in colour if it is true. Colour never says what the text does not.
type Palette bool

// Style is the parameter of an ANSI graphic rendition.
type Style string

// The styles.
const (
	Heading Style = "1"
	Faint   Style = "2"
	Removed Style = "31"
	Added   Style = "32"
	Warning Style = "33"
	Label   Style = "36"
	Failure Style = "1;31"
)

// Paint returns text, which must be escaped already, in a style.
func (p Palette) Paint(style Style, text string) string {
	if !p || text == "" {
		return text
	}
	return "\x1B[" + string(style) + "m" + text + "\x1B[0m"
}

// Severity paints the first "error:" or "warning:" in an escaped line.
func (p Palette) Severity(line string) string {
	if !p {
		return line
	}
	failure, warning := strings.Index(line, "error:"), strings.Index(line, "warning:")
	if warning >= 0 && (failure < 0 || warning < failure) {
		return strings.Replace(line, "warning:", p.Paint(Warning, "warning:"), 1)
	}
	return strings.Replace(line, "error:", p.Paint(Failure, "error:"), 1)
}

// Write is the function [Write], with keys and the heads of tables in colour.
func (p Palette) Write(w io.Writer, n jsonx.Node, indent string) error {
	out := p.printer(w)
	out.block(n, indent)
	return out.Flush()
}

// Table is [Grid] for rows of which the first is the head. It reads them twice, so they
// need not be kept.
func (p Palette) Table(w io.Writer, rows iter.Seq[[]string], limits ...int) error {
	out := p.printer(w)
	out.grid(rows, "", limits, headed)
	return out.Flush()
}

// List is [Palette.Table] for rows that each start with a label.
func (p Palette) List(w io.Writer, rows iter.Seq[[]string], limits ...int) error {
	out := p.printer(w)
	out.grid(rows, "", limits, labelled)
	return out.Flush()
}
