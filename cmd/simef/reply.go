package main

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/simef/simef/apdu"
	"github.com/simef/simef/fcp"
	"github.com/simef/simef/internal/fault"
	"github.com/simef/simef/internal/input"
	"github.com/simef/simef/internal/jsonx"
	"github.com/simef/simef/internal/paste"
	"github.com/simef/simef/internal/readable"
)

// isDescription reports whether a piece is a card's reply to SELECT, by its command
// or by its form.
func isDescription(p paste.Piece) bool {
	_, ok := descriptionIn(p)
	return ok || p.Description
}

// descriptionIn returns the reply to SELECT that a piece is, if it is beyond doubt one:
// it is whole, and has the identifier of a file (TS 102 221 clause 8.6) or an AID.
func descriptionIn(p paste.Piece) (fcp.Response, bool) {
	r, err := parseDescription(p)
	if err != nil {
		return nil, false
	}
	if _, isSIM := r.(*fcp.SIMResponse); isSIM && len(r.Validate()) > 0 && len(p.Data) > 15 {
		return nil, false // this form has no tags, so other bytes may pass for it
	}
	info := r.Info()
	hasID := info.ID&0x0F00 == 0x0F00 && (info.Directory || info.Structure != "")
	return r, hasID || len(info.AID) > 0
}

// parseDescription reads a reply to SELECT, with or without its status word.
func parseDescription(p paste.Piece) (fcp.Response, error) {
	if data, found := bytes.CutSuffix(p.Data, []byte{0x90, 0x00}); found && !p.Framed {
		if r, err := fcp.Parse(data); err == nil {
			return r, nil
		}
	}
	return fcp.Parse(p.Data)
}

// notContents returns the error for a reply to SELECT given in place of contents.
func notContents(p paste.Piece) error {
	what := "a reply to SELECT"
	if r, ok := descriptionIn(p); ok {
		what = describeReply(r)
	}
	return cmp.Or(p.Err, fmt.Errorf("these bytes are not a file's contents but %s; simef decode FCP shows it in full", what))
}

// describeReply returns the main facts of a reply to SELECT as a phrase.
func describeReply(r fcp.Response) string {
	form, info := "FCP", r.Info()
	if _, isSIM := r.(*fcp.SIMResponse); isSIM {
		form = "SIM form of the description"
	}
	facts := []string{"the " + form + " of " + cmp.Or(info.AID.String(), info.ID.String())}
	switch {
	case info.Directory:
		facts = append(facts, "a directory")
	case info.Structure.HasRecords():
		facts = append(facts, string(info.Structure), fault.Count(info.RecordCount, "record")+" of "+fault.Count(info.RecordLength, "byte"))
	default:
		facts = append(facts, string(info.Structure), fault.Count(info.Size, "byte"))
	}
	if info.SFI.IsFixed() {
		facts = append(facts, fmt.Sprintf("SFI %02X", uint8(info.SFI)))
	}
	if t, ok := r.(*fcp.Template); ok && t.Reference != nil && len(t.Reference.Environments) == 0 {
		facts = append(facts, fmt.Sprintf("rule %d of %v", t.Reference.Record, t.Reference.File))
	}
	return strings.Join(facts, ", ")
}

// decodeFCP shows a card's reply to SELECT.
func (a *app) decodeFCP(args []string, binary, asJSON bool) error {
	pieces, _, err := a.readPieces(args, binary)
	if err != nil {
		return err
	}
	found := slices.DeleteFunc(slices.Clone(pieces), func(p paste.Piece) bool { return p.Err != nil || !isDescription(p) })
	if len(found) > 0 {
		pieces = found
	}
	p, err := joinPieces(pieces)
	if err != nil {
		return err
	}
	a.note(p.Note)
	r, err := parseDescription(p)
	if err != nil {
		return err
	}
	tree, err := readable.Tree(r, readable.Options{})
	if asJSON {
		tree, err = jsonx.Tree(r, false)
	}
	switch {
	case err != nil:
		return err
	case asJSON:
		err = a.writeJSON(tree)
	default:
		text := describeReply(r)
		if _, err = fmt.Fprintf(a.stdout, "T%s\n\n", text[1:]); err == nil {
			err = paletteOf(a.stdout).Write(a.stdout, tree, "")
		}
	}
	for _, f := range r.Validate() {
		a.say("FCP: %s", f)
	}
	return err
}

// decodeStatus shows what a status word means.
func (a *app) decodeStatus(args []string, asJSON bool) error {
	text, err := a.readText(strings.Join(args, " "))
	if err != nil {
		return err
	}
	status, err := a.parseStatus(string(text))
	if err != nil {
		return err
	}
	if asJSON {
		return a.writeJSON(jsonx.NewObject(
			jsonx.Member{Key: "status", Value: jsonx.NewString(status.String())},
			jsonx.Member{Key: "meaning", Value: jsonx.NewString(status.Meaning())}))
	}
	_, err = fmt.Fprintf(a.stdout, "%v: %s\n", status, status.Meaning())
	return err
}

// parseStatus reads a status word in hex, at the end of a response, or in decimal as
// +CRSM gives it.
func (a *app) parseStatus(text string) (apdu.Status, error) {
	_, reply, isCRSM := strings.Cut(strings.ToUpper(text), "+CRSM:")
	if !isCRSM {
		reply = text
	}
	if numbers := strings.Fields(strings.ReplaceAll(reply, ",", " ")); len(numbers) >= 2 {
		sw1, err1 := strconv.ParseUint(numbers[0], 10, 8)
		sw2, err2 := strconv.ParseUint(numbers[1], 10, 8)
		// SW1 is from 61 to 9F in hex, so from 97 to 159 in decimal.
		if err1 == nil && err2 == nil && (isCRSM || sw1 >= 100) {
			return apdu.Status(sw1<<8 | sw2), nil
		}
		if err1 == nil && err2 == nil && len(numbers) == 2 && sw1 >= 97 && strings.Contains(reply, ",") {
			a.note("the numbers were read as decimal, as +CRSM gives them; for hex, leave out the comma")
			return apdu.Status(sw1<<8 | sw2), nil
		}
	}
	if _, after, isCSIM := strings.Cut(strings.ToUpper(text), "+CSIM:"); isCSIM {
		_, text, _ = strings.Cut(strings.TrimSuffix(strings.TrimSpace(after), "OK"), ",")
	}
	b, err := input.Hex(text)
	if err != nil {
		return 0, fmt.Errorf("hex: %w", err)
	}
	r, err := apdu.ParseResponse(b)
	if err != nil {
		return 0, errors.New("a status word has two bytes, such as 6A82 or 106,130")
	}
	return r.Status, nil
}
