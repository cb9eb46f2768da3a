package dump

import (
	"bytes"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/simef/simef/card"
	"github.com/simef/simef/internal/atomicfile"
	"github.com/simef/simef/internal/fault"
	"github.com/simef/simef/internal/input"
	"github.com/simef/simef/schema"
	"github.com/simef/simef/tlv"
)

// WriteScript writes commands with which pySim-shell puts the contents of c, keys
// included, on a card that has the same files. Comments carry the rest, so [Read] gives
// the same card back. Unknown contents get no command.
//
// The script rewrites the whole card, counters included; package plan writes only what
// differs. It selects the MF before each file, so that no update can land in another.
// It writes access rules last, and leaves out an erased one that could lock the card.
// See [ScriptNotes].
//
// It writes nothing if a BER-TLV file holds what commands cannot say: padding, a
// length that is not in its shortest form, an empty value or a repeated tag.
func WriteScript(w io.Writer, c *card.Card) error {
	text, err := script(c)
	if err == nil {
		_, err = w.Write(text)
	}
	return err
}

// SaveScript is [WriteScript] to the named file, which it replaces as [card.Card.Save]
// does.
func SaveScript(name string, c *card.Card) error {
	text, err := script(c)
	if err != nil {
		return err
	}
	return atomicfile.Write(name, text)
}

// route is the way to a file: by what select takes, and by identifiers.
type route struct{ names, ids string }

type scriptWriter struct {
	bytes.Buffer
	card    *card.Card
	catalog *card.Catalog
	held    map[string][]int
	routes  map[string]route
}

func (w *scriptWriter) line(format string, args ...any) {
	fmt.Fprintf(&w.Buffer, format+"\n", args...)
}

// The comments that open and close a script. One that opens so and does not close is cut off.
const (
	scriptOpening = "A whole-card script for pySim-shell, written by simef. It may hold keys."
	scriptClosing = "End of the whole-card script."
)

// scriptComplete is the comment for [card.Card.IsComplete].
const scriptComplete = "simef complete: the card has no other files"

// ScriptNotes returns what a person should know before running the script of c. The
// script starts with the same notes.
func ScriptNotes(c *card.Card) []string {
	notes := []string{"the script rewrites the whole card, with any keys and counters; simef plan writes only what differs"}
	cyclic, held := 0, heldBack(c)
	for f := range c.Files() {
		info := f.Info()
		if info.Structure == schema.Cyclic && info.Unreadable == "" && info.Link == "" {
			cyclic++
		}
		if n := len(held[f.Path()]); n > 0 {
			notes = append(notes, fmt.Sprintf("the script leaves out %s of the access rules in %s, since writing them could lock the card",
				fault.Count(n, "erased record"), f.Path()))
		}
	}
	if cyclic > 0 {
		notes = append(notes, fmt.Sprintf("the script writes %s with update_record, which a card refuses where a record differs; simef plan can write them",
			fault.Count(cyclic, "cyclic file")))
	}
	return notes
}

func script(c *card.Card) ([]byte, error) {
	w := scriptWriter{card: c, catalog: c.Catalog(), held: heldBack(c), routes: map[string]route{mf: {"MF", "3f00"}}}
	w.line("# " + scriptOpening)
	for _, note := range ScriptNotes(c) {
		w.line("# Note: %s.", note)
	}
	if c.IsComplete() {
		w.line("# " + scriptComplete)
	}
	for path := range c.Absent() {
		w.line("# simef absent: %q", path)
	}
	for _, f := range rulesLast(c) {
		if err := w.file(f); err != nil {
			return nil, fmt.Errorf("%s: %w", f.Path(), err)
		}
	}
	w.line("#\nselect MF\n# " + scriptClosing)
	if w.Len() > input.MaxDump {
		return nil, fault.TooLong("the script would exceed the limit of %d bytes", input.MaxDump)
	}
	return w.Bytes(), nil
}

// route returns the way to a file whose directory has been written.
func (w *scriptWriter) route(info card.Info) route {
	if info.Path == mf {
		return w.routes[mf]
	}
	r, id := w.routes[parentOf(info.Path)], strings.ToLower(lastOf(info.Path))
	name := id
	if d, _ := card.DirectoryAt(info.Path); d.AID != "" {
		name, id = d.String(), strings.ToLower(d.AID)
	} else if w.isPySimName(info) {
		name = info.Name
	}
	r = route{r.names + "/" + name, r.ids + "/" + id}
	w.routes[info.Path] = r
	return r
}

// isPySimName reports whether a file's name is one that pySim gave, is a single plain
// word, and selects no other file.
func (w *scriptWriter) isPySimName(info card.Info) bool {
	kind, rest, _ := strings.Cut(info.Name, ".")
	application := !strings.Contains(info.Path, "/")
	want := "EF"
	if application {
		want = "ADF"
	} else if info.Structure == "" {
		want = "DF"
	}
	if kind != want || rest == "" || len(info.FCP) == 0 && !application || strings.ContainsFunc(rest, isOdd) {
		return false
	}
	// pySim forgets the names of the files that it has probed.
	if _, err := strconv.ParseUint(rest, 16, 16); err == nil && len(rest) == 4 && kind == "EF" {
		return false
	}
	b := builder{catalog: w.catalog}
	path, known := b.child(parentOf(info.Path), info.Name)
	return !known || path == info.Path
}

func isOdd(r rune) bool {
	return (r < '0' || r > '9') && (r < 'A' || r > 'Z') && (r < 'a' || r > 'z') && r != '_' && r != '-' && r != '.'
}

func (w *scriptWriter) file(f *card.File) error {
	info := f.Info()
	r := w.route(info)
	w.line("#")
	if info.Path != mf {
		// After a select that fails, pySim-shell goes on with the file before it.
		w.line("select MF")
	}
	w.describe(info, r)
	w.line("select %s", r.names)
	if info.Structure == schema.Cyclic {
		w.line("# pySim-shell skips a record that is already so; a card may refuse the others, as the file is cyclic.")
	}
	if info.Link != "" {
		return nil // its contents are written once, under the name of its target
	}
	for _, record := range writingOrder(w.card, f) {
		switch data, err := f.Bytes(record); {
		case err != nil: // a directory, or unknown contents
		case slices.Contains(w.held[info.Path], record):
			w.line("# %s: %d %x", notWritten, record, data)
		case record > 0:
			w.line("update_record %d %x", record, data)
		case info.Structure == schema.BERTLV:
			return w.objects(data)
		case len(data) > 0:
			w.line("update_binary %x", data)
		default:
			w.line("# empty file")
		}
	}
	return nil
}

// describe writes the comments before a select. Free text is quoted in ASCII, since
// Python ends a line at more characters than Go does.
func (w *scriptWriter) describe(info card.Info, r route) {
	w.line("# directory: %s (%s)", r.names, r.ids)
	w.line("# file: %s (%s)", lastOf(r.names), lastOf(r.ids))
	if info.Structure != "" {
		w.line("# structure: %s", info.Structure)
	}
	var stated draft
	if len(info.FCP) > 0 {
		w.line("# RAW FCP Template: %x", []byte(info.FCP))
		stated.describe(info.FCP)
	}
	fact := func(key, value string, needed bool) {
		if needed {
			w.line("# simef %s: %s", key, strconv.QuoteToASCII(value))
		}
	}
	implied := lastOf(r.names)
	if !strings.Contains(implied, ".") && implied != "MF" {
		implied = ""
	}
	fact("name", info.Name, info.Name != implied)
	fact("type", info.Type, info.Type != "")
	_, standard := card.DirectoryAt(info.Path)
	fact("structure", string(info.Structure), stated.Structure != info.Structure && len(info.FCP) > 0 ||
		info.Structure == "" && !stated.directory && !standard)
	fact("size", strconv.Itoa(info.Size), info.Size != stated.Size)
	fact("records", strconv.Itoa(info.RecordCount), info.RecordCount != stated.RecordCount)
	fact("sfi", info.SFI.String(), info.SFI != stated.sfi)
	fact("aid", info.AID.String(), info.AID.String() != stated.aid && len(info.AID) > 0)
	fact("unreadable", info.Unreadable, info.Unreadable != "")
	fact("link", info.Link, info.Link != "")
	fact("life cycle", info.LifeCycle.String(), info.LifeCycle != 0)
}

func (w *scriptWriter) objects(data []byte) error {
	w.line("delete_all")
	var tags []tlv.Tag
	for rest := data; len(rest) > 0; {
		tag, value, after, err := tlv.Cut(rest)
		if err != nil || len(value) == 0 || slices.Contains(tags, tag) || len(tags) == maxObjects || tag > 0xFFFFFF ||
			!bytes.Equal(tlv.Append(nil, tag, value), rest[:len(rest)-len(after)]) {
			return fault.Invalid("set_data cannot write this: it needs whole data objects of distinct tags, " +
				"with values and shortest lengths, and no padding").At(len(data) - len(rest))
		}
		w.line("set_data 0x%02x %x", uint32(tag), value)
		tags, rest = append(tags, tag), after
	}
	return nil
}
