package plan

import (
	"bytes"
	"fmt"
	"io"
	"iter"
	"slices"
	"strconv"
	"strings"

	"github.com/simef/simef/apdu"
	"github.com/simef/simef/card"
	"github.com/simef/simef/card/internal/cardpath"
	"github.com/simef/simef/ef"
	"github.com/simef/simef/schema"
)

// WriteAPDUs writes the steps as one command in hex on each line, with # comments,
// as scriptor reads them. The commands carry any keys that the steps write, and
// present none: the comments say which must be verified first.
//
// Like the other forms, it writes the steps of a plan that has obstacles too, so
// look at [Plan.Err] first.
func (p *Plan) WriteAPDUs(w io.Writer) error {
	out, err := p.startScript("Commands for scriptor")
	if err != nil {
		return err
	}
	for steps := range p.runs() {
		out.heading(steps)
		for _, c := range p.selection(out.sim, steps[0].Path) {
			out.line("%X", out.encode(c))
		}
		for _, s := range steps {
			for _, c := range s.Commands(out.sim) {
				out.line("%X", out.encode(c))
			}
		}
	}
	if len(p.Steps) > 0 {
		out.line("\n%X", out.encode(selectMF(out.sim)))
	}
	_, err = out.WriteTo(w)
	return err
}

// runs returns the steps in runs that need one selection: an activation, a
// deactivation, or updates of one file.
func (p *Plan) runs() iter.Seq[[]Step] {
	return func(yield func([]Step) bool) {
		for rest := p.Steps; len(rest) > 0; {
			n := 1
			for n < len(rest) && rest[n].Path == rest[0].Path && rest[n].ChangesContents() && rest[0].ChangesContents() {
				n++
			}
			if !yield(rest[:n]) {
				return
			}
			rest = rest[n:]
		}
	}
}

// script is the text of a form that has # comments.
type script struct {
	bytes.Buffer
	sim bool
}

// startScript checks that a script is safe, and writes the comments at its top.
func (p *Plan) startScript(title string) (*script, error) {
	out := &script{sim: p.From.IsSIM()}
	if err := p.checkRoutes(out.sim); err != nil {
		return nil, err
	}
	out.Grow(1024)
	out.comment(title + ", planned by simef. They may hold keys.")
	if iccid, err := card.Get[ef.ICCID](p.From); err == nil && iccid.Digits.Len() > 0 {
		out.comment("Planned from the card with ICCID " + iccid.Digits.String() + ". Nothing here can check that.")
	}
	if keys := p.Keys(); keys != 0 {
		out.comment("Verify " + keys.String() + " first.")
	}
	if slices.ContainsFunc(p.Steps, func(s Step) bool { return s.Action == UpdateCyclic }) {
		out.comment("Run this only once: each update of a cyclic file adds a record.")
	}
	for _, o := range p.Obstacles {
		out.comment("IMPOSSIBLE, and left out: " + o.String())
	}
	return out, nil
}

func (s *script) line(format string, args ...any) {
	_, _ = fmt.Fprintf(&s.Buffer, format, args...)
	s.WriteByte('\n')
}

// comment writes text, which may come from a dump, so that it stays a comment.
func (s *script) comment(text string) {
	// Python ends a line at more characters than Go does.
	if strings.ContainsFunc(text, func(r rune) bool { return r < ' ' || r > '~' || r == '\\' }) {
		text = strconv.QuoteToASCII(text)
	}
	s.WriteString("# ")
	for i := range len(text) {
		// scriptor stops at any line that holds this word, even a comment.
		if s.WriteByte(text[i]); text[i]|0x20 == 'e' && len(text)-i >= 4 && strings.EqualFold(text[i:i+4], "exit") {
			s.WriteByte('-')
		}
	}
	s.WriteByte('\n')
}

func (s *script) heading(steps []Step) {
	s.WriteByte('\n')
	for _, step := range steps {
		s.comment(step.String())
	}
}

// encode returns the bytes of a command. One for a SIM always has a length byte.
func (s *script) encode(c apdu.Command) []byte {
	if s.sim && len(c.Data) == 0 && c.Le == 0 {
		c.Le = apdu.MaxLe
	}
	b, _ := c.MarshalBinary() // the lengths are those of a step
	return b
}

// WriteAT writes the steps as AT+CRSM commands (TS 27.007 8.18), one on each line.
// Each names its own file and directory. There are no comments, since a modem has
// none.
//
// AT+CRSM cannot activate or deactivate a file, choose an application, or write a
// data object in several parts. For such a plan the error is [ErrForm].
func (p *Plan) WriteAT(w io.Writer) error {
	var out bytes.Buffer
	for _, s := range p.Steps {
		// A modem chooses the class itself.
		commands, root, ids := s.Commands(false), cardpath.Root(s.Path), identifiers(s.Path)
		switch {
		case !s.ChangesContents():
			return fmt.Errorf("%w: AT+CRSM has no command to %s %s", ErrForm, s.Action, label(s.Path, s.Name))
		case len(commands) != 1 || len(ids) < 2:
			return fmt.Errorf("%w: %v takes several commands, and AT+CRSM selects the file anew for each", ErrForm, s)
		case root != mf && !p.isModemApplication(root):
			return fmt.Errorf("%w: AT+CRSM reaches only the modem's own application, and would write %s into that", ErrForm, label(s.Path, s.Name))
		}
		c, id, directory := commands[0], ids[len(ids)-2:], fmt.Sprintf("%X", ids[:len(ids)-2])
		if root != mf {
			directory = "7FFF" + directory
		} else if directory == "" {
			directory = mf
		}
		_, _ = fmt.Fprintf(&out, "AT+CRSM=%d,%d,%d,%d,%d,\"%X\",\"%s\"\n",
			byte(c.Instruction), int(id[0])<<8|int(id[1]), c.P1, c.P2, len(c.Data), c.Data, directory)
	}
	_, err := out.WriteTo(w)
	return err
}

// isModemApplication reports whether 7FFF means this application to a modem: it is
// the USIM, or the only one that EF DIR lists.
func (p *Plan) isModemApplication(root string) bool {
	if root == "USIM" {
		return true
	}
	listed := false
	for r, err := range card.Records[ef.DIR](p.From) {
		if err == nil && schema.FrameOf(&r.Value).Unused {
			continue
		}
		if err != nil || !bytes.HasPrefix(r.Value.AID, p.aid(root)) {
			return false
		}
		listed = true
	}
	return listed
}
