// Package batch makes many cards from a template and the rows of a CSV file.
//
// [New] prepares a template, and [Batch.Run] makes one checked result for each row: a card
// file, a plan for pySim-shell or scriptor, or an eSIM profile package. The columns are
// ICCID, IMSI, MSISDN, K, OPc, PINs and PUKs under their usual names, or any field of any
// file, such as "SPN.name". Every copy of the IMSI follows the row, including the IMS
// identities that spell it (TS 23.003 clause 13). Keys are never invented.
//
// The rows are read as spreadsheets save them. A number that a spreadsheet has mangled is
// refused and never repaired, since a wrong guess would be written to a card.
package batch

import (
	"cmp"
	"errors"
	"iter"
	"runtime"
	"slices"

	"github.com/simef/simef/card"
	"github.com/simef/simef/card/check"
	"github.com/simef/simef/internal/fault"
)

// The ways in which a row fails, for [errors.Is]. A bad cell is schema.ErrInvalid or
// schema.ErrTooLong, a result whose name is taken is fs.ErrExist, and a plan may be
// plan.ErrImpossible or plan.ErrForm.
var (
	// ErrDuplicate says that an earlier row has the same ICCID or IMSI.
	ErrDuplicate = errors.New("duplicate")
	// ErrNewErrors says that package check finds an error that the template does not have.
	ErrNewErrors = errors.New("the card fails the check")
)

// A Template is what all cards of a batch share.
type Template struct {
	// Card needs an EF ICCID.
	Card *card.Card
	// Check says how to check it and the results.
	Check check.Options
	// Package is set if the card is that of an eSIM profile package. It returns a copy of
	// the package that has the given files. It is called from many goroutines.
	Package func(files *card.Card) Package
}

// A Package is an eSIM profile package: a card's files, and settings such as keys that are
// in no file. *saip.Package implements it, and describes the methods.
type Package interface {
	Has(name string) bool
	Set(name, value string) error
	Check() []check.Finding
	AppendBinary(b []byte) ([]byte, error)
}

// Options adjusts a [Batch]. The zero value is the default.
type Options struct {
	// Form is the kind of result. The default is [SAIP] for a package, and otherwise [JSON].
	Form Form
	// IMSIDigits is the length of every IMSI, by which lost zeros are found. The default is 15.
	IMSIDigits int
	// LocalMSISDN allows an MSISDN without a +, and writes it as it is. By default that is
	// taken for a number whose + a spreadsheet has dropped.
	LocalMSISDN bool
	// Workers is the number of rows that are made at once. The default is one for each core.
	Workers int
}

// A Batch is a template that [New] has made ready for rows. It is safe for concurrent use.
type Batch struct {
	template Template
	options  Options

	iccid           *card.File
	imsis           []*card.File // empty for a card without an IMSI, such as a CSIM
	baseline        *check.Baseline
	packageFindings []check.Finding
}

// New checks a template and prepares it. Later changes to the template's card do not
// affect the batch. The template's own errors do not make New fail: see [Batch.Findings].
// An unusable option is schema.ErrInvalid, and a card without EF ICCID is [card.ErrNotFound].
func New(t Template, options Options) (*Batch, error) {
	if options.Form == "" {
		if options.Form = JSON; t.Package != nil {
			options.Form = SAIP
		}
	}
	options.IMSIDigits = cmp.Or(options.IMSIDigits, maxIMSIDigits)
	options.Workers = cmp.Or(max(options.Workers, 0), runtime.GOMAXPROCS(0))
	switch {
	case t.Card == nil:
		return nil, fault.Invalid("the template has no card")
	case options.Form.extension() == "":
		return nil, fault.Invalid("the form of the results is json, script, apdu or saip, not %.20q", options.Form)
	case options.Form == SAIP && t.Package == nil:
		return nil, fault.Invalid("only an eSIM profile package can be the template of packages, since they need keys and security domains that a card does not hold")
	case options.IMSIDigits < minIMSIDigits || options.IMSIDigits > maxIMSIDigits:
		return nil, fault.Invalid("an IMSI has %d to %d digits, not %d", minIMSIDigits, maxIMSIDigits, options.IMSIDigits)
	}
	t.Card = t.Card.Clone()
	iccid, err := t.Card.File("ICCID")
	if err != nil {
		return nil, err
	}
	b := &Batch{template: t, options: options, iccid: iccid, imsis: filesNamed(t.Card, "IMSI"), baseline: check.NewBaseline(t.Card, t.Check)}
	if options.Form == SAIP {
		b.packageFindings = t.Package(t.Card).Check()
	}
	return b, nil
}

// Findings returns the template's own faults, which the results share and which stop no
// row. It leaves out those of the ICCID and the IMSI, which every row replaces.
func (b *Batch) Findings() []check.Finding {
	if b.baseline == nil {
		return nil
	}
	return slices.DeleteFunc(slices.Concat(b.packageFindings, b.baseline.Findings()), func(f check.Finding) bool {
		isIdentity := f.Name == "EF.ICCID" || f.Name == "EF.IMSI"
		return isIdentity && (f.Field != "" || f.Rule == check.Erased || f.Rule == check.Malformed) || f.Path == "header" && f.Field == "iccid"
	})
}

// filesNamed returns the files whose type has a name, each under one of its paths.
func filesNamed(c *card.Card, name string) (files []*card.File) {
	for f := range c.Files() {
		if typeName(f) == name && !includes(files, f) {
			files = append(files, f)
		}
	}
	return files
}

// typeName returns the name of a file's type, such as "IMSI", or "" if it has none.
func typeName(f *card.File) string {
	entry, _ := f.Entry()
	return entry.Name
}

// contentsPath returns the path that all names of a file have in common.
func contentsPath(f *card.File) string { return cmp.Or(f.Link(), f.Path()) }

// fileAt returns the file at a path that the card is known to have.
func fileAt(c *card.Card, path string) *card.File {
	f, _ := c.File(path)
	return f
}

// contents returns the known bytes of each record of a file, or for record 0 of the whole.
func contents(f *card.File) iter.Seq2[int, []byte] {
	return func(yield func(int, []byte) bool) {
		for record := min(f.RecordCount(), 1); record <= f.RecordCount(); record++ {
			if b, err := f.Bytes(record); err == nil && !yield(record, b) {
				return
			}
		}
	}
}
