package card

import (
	"cmp"
	"errors"
	"fmt"
	"strings"
	"sync/atomic"

	"github.com/simef/simef/ef"
	"github.com/simef/simef/fcp"
	"github.com/simef/simef/internal/fault"
)

// Access says who may do what to a file.
type Access struct {
	fcp.Permissions
	// Disabled is the PINs that the file's directory reports as switched off. Count them
	// as verified.
	Disabled fcp.KeySet
	// RuleFile and RuleRecord are the path and the record of the EF ARR that the file's
	// FCP refers to. RuleFile is empty if it refers to none, or the card lacks that file.
	RuleFile   string
	RuleRecord int
	// Assumed is nil if the permissions are the card's own. Otherwise they are those of
	// the file's type, or ADM1 for a file without one, and Assumed says why. It is
	// [ErrNoRule] if the record is erased, malformed or missing, for which a real card
	// refuses everything. It is [ErrNotFound] or [ErrUnreadable] if nothing is known of
	// EF ARR or of the record.
	Assumed error
}

// The usual identifiers of EF ARR (TS 102 221 13.4).
const (
	mfRulesID fcp.FileID = 0x2F06
	rulesID   fcp.FileID = 0x6F06
)

// statedEnvironment stands for the security environment that the stored PIN status implies.
const statedEnvironment = 2

// accessCache keeps the access to one file in the environments 0, 1 and statedEnvironment.
type accessCache [3]atomic.Pointer[Access]

// forgetAccess gives the card a cache of its own, after a change that affects access.
func (c *Card) forgetAccess() { c.access = make([]accessCache, c.len()) }

// Access returns who may do what to a file. It evaluates the rules in the file's FCP,
// or in the record of EF ARR that the FCP refers to (TS 102 221 9.2), or the access
// conditions of a SIM (TS 51.011 7.3). The security environment is the one that the PIN
// status of the file's directory implies.
//
// The error is only about finding the file; see [Access.Assumed]. The answer is worked
// out once for a card and its clones.
func (c *Card) Access(file string) (Access, error) { return c.cachedAccess(file, statedEnvironment) }

// AccessIn is [Card.Access] in the security environment 0 or 1 (TS 102 221 9.3.1).
func (c *Card) AccessIn(file string, environment uint8) (Access, error) {
	if environment > 1 {
		return Access{}, fault.Invalid("security environment %d is neither 0 nor 1", environment)
	}
	return c.cachedAccess(file, environment)
}

func (c *Card) cachedAccess(file string, environment uint8) (Access, error) {
	i, err := c.find(file)
	if err != nil {
		return Access{}, err
	}
	cached := &c.access[i][environment]
	if cached.Load() == nil {
		cached.Store(c.accessTo(c.at(i), environment))
	}
	return *cached.Load(), nil
}

var (
	errNoResponse = errors.New("the file's FCP is not known")
	errNoRules    = errors.New("the file's FCP has no security attributes")
)

func (c *Card) accessTo(f *File, environment uint8) *Access {
	if f.IsMirror() {
		f = c.fileAt(f.origin)
	}
	a, status := new(Access), c.pinStatus(f)
	if a.Disabled = status.Disabled(); environment == statedEnvironment {
		environment = status.Environment()
	}
	switch r := f.parseResponse().(type) {
	case *fcp.SIMResponse:
		if r.EF != nil {
			a.Permissions = r.EF.Permissions()
		}
	case *fcp.Template:
		switch {
		case r.Reference != nil:
			a.Assumed = c.follow(a, f, r.Reference, environment)
		case r.Rules != nil:
			a.Permissions = r.Rules.Permissions(f.structure)
		case r.Compact != nil:
			a.Permissions = r.Compact.Permissions()
		default:
			a.Assumed = errNoRules
		}
	default:
		a.Assumed = errNoResponse
	}
	if a.Assumed != nil {
		rules, _ := fcp.NewRules(f.typ.access()) // a condition that is unknown allows nothing
		a.Permissions = rules.Permissions(f.structure)
	}
	return a
}

// pinStatus returns the status that the nearest directory at or above f reports.
func (c *Card) pinStatus(f *File) fcp.PINStatus {
	for ; f != nil; f = c.fileAt(f.Parent()) {
		if f.structure != "" {
			continue
		}
		switch r := f.parseResponse().(type) {
		case *fcp.Template:
			if r.PINStatus != nil {
				return *r.PINStatus
			}
		case *fcp.SIMResponse:
			if r.Directory != nil {
				return fcp.PINStatus{PINs: []fcp.PIN{{Key: fcp.KeyPINApp1, Enabled: !r.Directory.CHV1Disabled}}}
			}
		}
	}
	return fcp.PINStatus{}
}

// follow fills in a from the record of EF ARR that f refers to, or says why it cannot.
func (c *Card) follow(a *Access, f *File, ref *fcp.Reference, environment uint8) error {
	a.RuleRecord = int(ref.RecordIn(environment))
	arr := c.rulesFile(f, ref.File)
	if arr == nil {
		return c.noRulesFile(f, cmp.Or(ref.File, rulesID))
	}
	a.RuleFile = arr.path
	var record ef.ARR
	var problem string
	switch b, err := arr.Bytes(a.RuleRecord); {
	case !arr.structure.HasRecords():
		problem = "is in a file without records"
	case errors.Is(err, ErrUnreadable):
		return err
	case len(arr.parts) == 0:
		return arr.fail(0, fmt.Errorf("%w: %s", ErrUnreadable, arr.unreadable()))
	case err != nil:
		problem = "does not exist"
	case record.UnmarshalBinary(b) != nil:
		problem = "is malformed"
	case len(record.Rules) == 0:
		problem = "is erased"
	default:
		a.Permissions = record.Rules.Permissions(f.structure)
		return nil
	}
	return fmt.Errorf("%w: record %d of %s %s", ErrNoRule, a.RuleRecord, arr.path, problem)
}

// noRulesFile says that the EF ARR of f is missing, or else merely unknown.
func (c *Card) noRulesFile(f *File, id fcp.FileID) error {
	if c.complete || c.IsAbsent(cmp.Or(f.Parent(), mfPath)+"/"+id.String()) {
		return fmt.Errorf("%w: EF.ARR %v is %w", ErrNoRule, id, ErrNotFound)
	}
	return fmt.Errorf("EF.ARR %v is %w", id, ErrNotFound)
}

// rulesFile returns the EF ARR that f refers to, or nil (TS 102 221 9.2.7). That clause
// ends the search at an ADF, but cards and eSIM profiles go on to the MF, and so does this.
// An identifier of 0 means the usual one, as where the card knows the file (E.3.3).
func (c *Card) rulesFile(f *File, given fcp.FileID) *File {
	for dir := cmp.Or(f.Parent(), mfPath); dir != ""; dir = directoryOf(dir) {
		id := given
		if id == 0 {
			if id = rulesID; dir == mfPath {
				id = mfRulesID
			}
		}
		if arr, ok := c.Child(dir, id); ok {
			return arr
		}
	}
	return nil
}

// HoldsRules reports whether a file is an EF ARR under any of its names: by its type, or
// because the FCP of some file refers to it. A wrong update of one can lock the card.
func (c *Card) HoldsRules(file string) bool {
	i, err := c.find(file)
	return err == nil && c.holdsRules(i)
}

func (c *Card) holdsRules(i int) bool {
	if !c.at(i).structure.HasRecords() {
		return false
	}
	c.index.rulesOnce.Do(func() {
		c.index.rules = map[string]bool{}
		for f := range c.Files() {
			if f.stated.refers {
				if arr := c.rulesFile(f, f.stated.rulesID); arr != nil {
					c.index.rules[arr.target()] = true
				}
			}
			if f.typ != nil && strings.EqualFold(f.typ.name(), "ARR") {
				c.index.rules[f.target()] = true
			}
		}
	})
	return c.index.rules[c.at(i).target()]
}
