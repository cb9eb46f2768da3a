package saip

import (
	"fmt"
	"io"
	"slices"

	"github.com/simef/simef/internal/atomicfile"
	"github.com/simef/simef/internal/fault"
)

// MarshalBinary returns the package in DER, keys included. Without changes that is what
// was read, byte for byte. Otherwise only the elements that hold a change differ, and
// they are read back and compared before they are returned.
func (p *Package) MarshalBinary() ([]byte, error) { return p.AppendBinary(nil) }

// AppendBinary appends what [Package.MarshalBinary] returns to b.
func (p *Package) AppendBinary(b []byte) ([]byte, error) {
	w, err := p.splice()
	if err == nil {
		err = w.finish(b)
	}
	if err != nil {
		return b, err
	}
	return w.out, nil
}

// WriteTo writes what [Package.MarshalBinary] returns, or after an error nothing.
func (p *Package) WriteTo(w io.Writer) (int64, error) {
	b, err := p.MarshalBinary()
	if err != nil {
		return 0, err
	}
	n, err := w.Write(b)
	return int64(n), err
}

// Save writes the package in DER to the named file, whole or not at all. A new file is
// for its owner only.
func (p *Package) Save(name string) error {
	b, err := p.MarshalBinary()
	if err != nil {
		return err
	}
	return atomicfile.Write(name, b)
}

// writer splices the changes of a package into its source.
type writer struct {
	base *source
	want *Package
	root *node // its children are the elements

	// reshaped says that more has changed than the values of keys and of ordinary files,
	// so that the whole result must be read back.
	reshaped bool
	dropped  map[*element]bool
	rules    map[string]rule // chosen for files that refer to none

	out    []byte
	result *source // out as it was read back, or base if the shape is the same
}

// splice returns a writer whose nodes hold the changes of p.
func (p *Package) splice() (*writer, error) {
	want, err := p.settled()
	if err != nil {
		return nil, err
	}
	base := p.source()
	w := &writer{base: base, want: want, result: base, root: &node{object: object{value: base.data, end: len(base.data)}}}
	w.root.open()
	if err := w.writeKeys(); err != nil {
		return nil, err
	}
	if err := w.writeFiles(); err != nil {
		return nil, err
	}
	return w, w.writeHeader(base.header)
}

// finish appends the package to b, and reads it back.
func (w *writer) finish(b []byte) error {
	// Alone, an element can seem wrong: a link in another one may write to its file.
	if der := w.encode(b); !w.reshaped && w.changedElementsHold(der) {
		return nil
	}
	if err := w.readBack(b); err != nil {
		return fmt.Errorf("the changed package does not read back: %w", err)
	}
	return nil
}

// encode appends the package to b, and returns what it added.
func (w *writer) encode(b []byte) []byte {
	w.out = slices.Grow(b, w.root.size())
	for _, n := range w.root.children {
		w.out = n.appendTo(w.out)
	}
	return w.out[len(b):]
}

// node returns the node that was read at an offset.
func (w *writer) node(offset int) *node {
	n, _ := w.root.locate(offset)
	return n
}

func (w *writer) writeHeader(old Header) error {
	if w.want.Header.equal(old) {
		return nil
	}
	w.reshaped = w.reshaped || !w.want.Header.sameLists(old) || w.want.Header.Version != old.Version
	return writeHeader(w.node(w.base.first(kindHeader).start), old, w.want.Header)
}

func (w *writer) writeKeys() error {
	if err := writeEach(w, "AKA parameters", w.base.aka, w.want.AKA); err != nil {
		return err
	}
	if err := writeEach(w, "PINs", w.base.pins, w.want.PINs); err != nil {
		return err
	}
	for i, a := range w.want.AKA { // these decide which services are needed
		old := w.base.aka[i].value
		w.reshaped = w.reshaped || a.Algorithm != old.Algorithm || a.K.Len() != old.K.Len()
	}
	for i, pin := range w.want.PINs {
		w.reshaped = w.reshaped || pin.PUK != w.base.pins[i].value.PUK
	}
	return writeEach(w, "PUKs", w.base.puks, w.want.PUKs)
}

// key is an [AKA], a [PIN] or a [PUK].
type key[T any] interface {
	equal(T) bool
	write(n *node, old T) error
}

func writeEach[T key[T]](w *writer, what string, old []located[T], want []T) error {
	if len(want) != len(old) {
		return fault.Invalid("%s cannot be added or removed", what)
	}
	for i, v := range want {
		if !v.equal(old[i].value) {
			// Parameters that are shared have no offset, and refuse to be written.
			if err := v.write(w.node(old[i].offset), old[i].value); err != nil {
				return err
			}
		}
	}
	return nil
}
