package terminal

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/simef/simef/card"
	"github.com/simef/simef/card/internal/cardpath"
	"github.com/simef/simef/ef"
	"github.com/simef/simef/fcp"
	"github.com/simef/simef/schema"
)

// ruleID is a record of EF ARR, as a file in a directory refers to it.
type ruleID struct {
	directory string
	file      fcp.FileID
	record    uint8
}

// permissions returns who may do what to f, or nil if the card does not tell. It may
// have to read EF ARR, and then selects f again.
func (t *Terminal) permissions(ctx context.Context, f *file) (*fcp.Permissions, error) {
	var rules fcp.Rules
	switch r := f.parsed.(type) {
	case *fcp.SIMResponse:
		if r.EF != nil {
			return new(r.EF.Permissions()), nil
		}
	case *fcp.Template:
		switch {
		case r.Compact != nil:
			return new(r.Compact.Permissions()), nil
		case r.Rules != nil:
			rules = *r.Rules
		case r.Reference != nil:
			id := ruleID{cardpath.Parent(f.path), r.Reference.File, r.Reference.RecordIn(t.pinStatus(f).Environment())}
			var known bool
			if rules, known = t.rules[id]; !known {
				var err error
				if rules, err = t.readRule(ctx, id); err != nil {
					return nil, err
				}
				t.rules[id] = rules
				if err := t.selectAgain(ctx, f); err != nil {
					return nil, err
				}
			}
		}
	}
	if len(rules) == 0 {
		return nil, nil //nolint:nilnil // not knowing is no failure
	}
	return new(rules.Permissions(f.Structure)), nil
}

// selectAgain selects f after other files, and checks that it is still the same.
func (t *Terminal) selectAgain(ctx context.Context, f *file) error {
	again, err := t.selectFile(ctx, f.path)
	if err == nil && !slices.Equal(again.response, f.response) {
		err = errors.New("two selects of the file gave different answers")
	}
	if err != nil {
		// This is no answer about one file, since the card had it a moment ago.
		return fmt.Errorf("%w: %w", ErrDisturbed, err)
	}
	return nil
}

// rulePaths returns where EF ARR may be, the nearest first (TS 102 221 9.2.7). After
// an application, cards go on to the MF. Without an identifier it has the usual one.
func rulePaths(directory string, id fcp.FileID) []string {
	var paths []string
	for ; directory != mf && directory != ""; directory = cardpath.Parent(directory) {
		paths = append(paths, directory+"/"+orID(id, 0x6F06))
	}
	return append(paths, mf+"/"+orID(id, 0x2F06))
}

func orID(id, otherwise fcp.FileID) string {
	if id == 0 {
		id = otherwise
	}
	return id.String()
}

// readRule returns the rules in a record of EF ARR, or none if the card gives none.
func (t *Terminal) readRule(ctx context.Context, id ruleID) (fcp.Rules, error) {
	for _, path := range rulePaths(id.directory, id.file) {
		arr, err := t.selectFile(ctx, path)
		if errors.Is(err, card.ErrNotFound) {
			continue
		}
		var b []byte
		if err == nil {
			b, err = t.readRecord(ctx, arr, int(id.record))
		}
		if err != nil && !isAboutFile(err) {
			return nil, err
		}
		var record ef.ARR
		if err != nil || record.UnmarshalBinary(b) != nil {
			break
		}
		return record.Rules, nil
	}
	return nil, nil
}

// pinStatus returns which PINs are on, as the MF or the application of f states it.
func (t *Terminal) pinStatus(f *file) fcp.PINStatus {
	if t.place.codes != nil {
		return fcp.PINStatus{PINs: []fcp.PIN{{Key: fcp.KeyPINApp1, Enabled: !t.place.codes.CHV1Disabled}}}
	}
	for _, root := range [...]*file{t.place.application, t.place.mf} {
		if root == nil || root.path != mf && root.path != cardpath.Root(f.path) {
			continue
		}
		if r, ok := root.parsed.(*fcp.Template); ok && r.PINStatus != nil {
			return *r.PINStatus
		}
	}
	return fcp.PINStatus{}
}

// choices is the sets of keys that each allow an operation.
type choices []fcp.KeySet

// orStandard returns p or, if that is nil, the permissions of the file's type. A file
// without a type is taken to need PIN1 for reading.
func (f *file) orStandard(p *fcp.Permissions) fcp.Permissions {
	if p != nil {
		return *p
	}
	rules, _ := fcp.NewRules(cmp.Or(f.standard, schema.Access{Read: schema.PIN, Update: schema.ADM})) // an unknown condition allows nothing
	return rules.Permissions(f.Structure)
}

func choicesOf(p fcp.Permission) choices { return slices.Collect(p.Choices()) }

// reading runs read on f, which is selected. If the card denies it, reading presents
// the keys that are needed and runs it once more.
func (t *Terminal) reading(ctx context.Context, f *file, read func() error) error {
	err := read()
	if !isDenied(err) {
		return err
	}
	p, failure := t.permissions(ctx, f)
	if failure != nil {
		return failure
	}
	return t.retry(ctx, f, choicesOf(f.orStandard(p).Read), err, read)
}
