package terminal

import (
	"bytes"
	"context"
	"encoding/hex"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/simef/simef/apdu"
	"github.com/simef/simef/card"
	"github.com/simef/simef/card/internal/cardpath"
	"github.com/simef/simef/fcp"
	"github.com/simef/simef/internal/fault"
	"github.com/simef/simef/schema"
	"github.com/simef/simef/tlv"
)

const (
	mf        = "3F00"
	dirPath   = "3F00/2F00"
	iccidPath = "3F00/2FE2"
)

// P1 and P2 of SELECT (TS 102 221 tables 11.1 and 11.2).
const (
	byID      = 0x00
	byName    = 0x04
	byPath    = 0x08
	returnFCP = 0x04
)

// place is what the terminal knows of the card's selection.
type place struct {
	directory   string // the current directory, or empty if that is not known
	application *file  // the active one, which 7FFF stands for
	mf          *file
	codes       *fcp.SIMDirectory // of the directory that a SIM described last

	preferred map[string][]byte // the AID to try first for an application's path
	listed    [][]byte          // the AIDs in EF DIR, or nil until it is read
}

// file is a card's answer to SELECT.
type file struct {
	path     string
	response []byte
	parsed   fcp.Response // nil if the response is missing or of another form
	fcp.Info

	// standard is the access conditions of its type, for when the card does not tell.
	standard schema.Access
}

// isNamed reports whether the answer is about the file that was asked for.
func (f *file) isNamed() bool { return f.ID == 0 || strings.HasSuffix(f.path, "/"+f.ID.String()) }

func (f *file) describe() string {
	if f.Structure.HasRecords() {
		return describe(f.Structure, f.RecordLength, f.RecordCount)
	}
	return describe(f.Structure, f.Size, 0)
}

// describe returns a structure and a size in words.
func describe(structure schema.Structure, size, records int) string {
	switch {
	case structure == "":
		return "not an elementary file"
	case structure == schema.BERTLV:
		return string(structure)
	case structure.HasRecords():
		return fmt.Sprintf("%s with %s of %s", structure, fault.Count(records, "record"), fault.Count(size, "byte"))
	}
	return fmt.Sprintf("%s with %s", structure, fault.Count(size, "byte"))
}

// bytesOf returns the bytes of some parts of a path, which are in hex.
func bytesOf(parts string) []byte {
	b, _ := hex.DecodeString(strings.ReplaceAll(parts, "/", ""))
	return b
}

// begin starts a call: it selects the MF, and so finds which class the card takes.
func (t *Terminal) begin(ctx context.Context) error {
	t.place, t.rules = place{}, map[ruleID]fcp.Rules{}
	f, err := t.selectOne(ctx, mf, byID, bytesOf(mf))
	if !t.sim && hasStatus(err, apdu.StatusClassNotSupported, apdu.StatusInstructionNotSupported, apdu.StatusWrongParameters) {
		t.sim = true
		f, err = t.selectOne(ctx, mf, byID, bytesOf(mf))
		t.sim = err == nil
	}
	if err != nil {
		return fmt.Errorf("cannot select the MF: %w", err)
	}
	t.place.mf = f
	return nil
}

// selectFile selects the file or directory at a path. If the card lacks it, the error
// is card.ErrNotFound.
func (t *Terminal) selectFile(ctx context.Context, path string) (*file, error) {
	root := cardpath.Root(path)
	if a := t.place.application; root != mf && (a == nil || a.path != root || path == root) {
		if f, err := t.selectApplication(ctx, root); err != nil || path == root {
			return f, err
		}
	}
	ids := path[len(root):]
	if root != mf {
		ids = "7FFF" + ids
	}
	if !t.sim && !t.noPaths && path != mf {
		f, err := t.selectOne(ctx, path, byPath, bytesOf(ids))
		if !hasStatus(err, apdu.StatusIncorrectP1P2, apdu.StatusWrongParameters, apdu.StatusFunctionNotSupported) {
			return f, err
		}
		t.noPaths = true
	}
	return t.selectStepwise(ctx, path)
}

// selectStepwise selects by identifier, from the current directory if that is above path.
func (t *Terminal) selectStepwise(ctx context.Context, path string) (*file, error) {
	id := path[len(cardpath.Parent(path)):]
	if parent := cardpath.Parent(path); parent == "" && path != mf {
		id = "7FFF"
	} else if parent != "" && parent != t.place.directory {
		if _, err := t.selectStepwise(ctx, parent); err != nil {
			return nil, err
		}
		if t.place.directory != parent {
			return nil, fmt.Errorf("%w: %s is not a directory", card.ErrNotFound, parent)
		}
	}
	return t.selectOne(ctx, path, byID, bytesOf(id))
}

// selectOne sends one SELECT, which is meant to reach path.
func (t *Terminal) selectOne(ctx context.Context, path string, how byte, data []byte) (*file, error) {
	c := apdu.Command{Instruction: apdu.InsSelect, P1: how, P2: returnFCP, Data: data, Le: apdu.MaxLe}
	if t.sim {
		c.P2 = 0
	}
	r, err := t.exchange(ctx, c)
	if err == nil && r.Status.SW1() != 0x62 { // after such a warning the file is selected
		err = t.check(c, r.Status)
	}
	if hasStatus(err, apdu.StatusFileNotFound, apdu.StatusGSMNotFound) {
		return nil, fmt.Errorf("%w: %w", card.ErrNotFound, err)
	} else if err != nil {
		t.place.directory = "" // the card may have moved before it failed to answer
		return nil, err
	}
	f := &file{path: path, response: r.Data}
	if f.parsed, _ = fcp.Parse(r.Data); f.parsed != nil {
		f.Info = f.parsed.Info()
	}
	f.Deactivated = f.Deactivated || r.Status == apdu.StatusFileDeactivated
	switch {
	case f.Directory || cardpath.Parent(path) == "":
		t.place.directory = path
	case f.parsed != nil:
		t.place.directory = cardpath.Parent(path)
	default:
		t.place.directory = ""
	}
	if sim, ok := f.parsed.(*fcp.SIMResponse); ok && sim.Directory != nil {
		t.place.codes = sim.Directory
	}
	return f, nil
}

// errNoApplication tells a missing application from a file that is missing in one.
var errNoApplication = errors.New("no such application")

// selectApplication activates an application: by its whole AID if that is known, else by
// the start of it, which not every card takes (TS 102 221 8.5.1.2), else as EF DIR says.
func (t *Terminal) selectApplication(ctx context.Context, root string) (*file, error) {
	start := bytesOf(root)
	if d, standard := card.DirectoryAt(root); standard {
		start = bytesOf(d.AID)
	}
	if t.sim {
		return nil, fmt.Errorf("%w: %w, since it is a GSM SIM", card.ErrNotFound, errNoApplication)
	}
	t.place.application = nil
	var tried [][]byte
	failure := fmt.Errorf("%w: %w", card.ErrNotFound, errNoApplication)
	for attempt := range 2 {
		if attempt > 0 && t.place.listed == nil {
			if err := t.listApplications(ctx); err != nil {
				return nil, err
			}
		}
		for _, aid := range slices.Concat([][]byte{t.place.preferred[root]}, t.place.listed, [][]byte{start}) {
			if !bytes.HasPrefix(aid, start) || slices.ContainsFunc(tried, func(b []byte) bool { return bytes.Equal(b, aid) }) {
				continue
			}
			tried = append(tried, aid)
			f, err := t.selectOne(ctx, root, byName, aid)
			switch {
			case err == nil:
				f.Directory, t.place.application = true, f
				if len(f.AID) == 0 && len(aid) > len(start) {
					f.AID = aid
				}
				return f, nil
			case !isAboutFile(err):
				return nil, err
			case !errors.Is(err, card.ErrNotFound) && !hasStatus(err, apdu.StatusIncorrectP1P2, apdu.StatusDataNotFound):
				failure = err
			}
		}
	}
	return nil, failure
}

// listApplications reads EF DIR. A card that does not give it lists nothing.
func (t *Terminal) listApplications(ctx context.Context) error {
	var records [][]byte
	f, err := t.selectFile(ctx, dirPath)
	if err == nil && f.Structure.HasRecords() {
		records, err = t.readRecords(ctx, f)
	}
	if err != nil && !isAboutFile(err) {
		return err
	}
	t.place.listed = applicationsIn(records)
	return nil
}

// applicationsIn returns the AIDs in the records of EF DIR (TS 102 221 13.1). The
// result is never nil.
func applicationsIn(records [][]byte) [][]byte {
	const tagTemplate, tagAID = 0x61, 0x4F
	aids := [][]byte{}
	for _, record := range records {
		if aid, found, _ := tlv.Find(record, tagTemplate, tagAID); found && len(aid) >= 5 && len(aid) <= 16 {
			aids = append(aids, aid)
		}
	}
	return aids
}
