package card

import (
	"cmp"
	"encoding/hex"
	"math"
	"slices"
	"sync"

	"github.com/simef/simef/fcp"
	"github.com/simef/simef/schema"
)

// stated is what a file's stored response to SELECT says, as far as it is often asked.
type stated struct {
	known, sim        bool // the response can be read, and has a SIM's form
	lifeCycle         fcp.LifeCycle
	usableDeactivated bool
	refers            bool       // to a record of an EF ARR
	rulesID           fcp.FileID // of that file, or 0 if it is implicit
}

func statedBy(r fcp.Response) stated {
	const specialFileInformation, usableBit = 0xC0, 0x40 // TS 102 221 11.1.14.1
	s := stated{known: true}
	switch r := r.(type) {
	case *fcp.SIMResponse:
		if s.sim = true; r.EF != nil && r.EF.Invalidated {
			s.lifeCycle, s.usableDeactivated = fcp.LifeCycleDeactivated, r.EF.UsableWhenInvalidated
		}
	case *fcp.Template:
		if r.LifeCycle != nil {
			s.lifeCycle = r.LifeCycle.State()
		}
		if r.Reference != nil {
			s.refers, s.rulesID = true, r.Reference.File
		}
		s.usableDeactivated = r.Proprietary != nil && slices.ContainsFunc(r.Proprietary.Unknown, func(o schema.Object) bool {
			return o.Tag == specialFileInformation && len(o.Value) == 1 && o.Value[0]&usableBit != 0
		})
	}
	return s
}

// parseResponse returns the stored response to SELECT, or nil if none can be read.
func (f *File) parseResponse() fcp.Response {
	if f.response == "" {
		return nil
	}
	r, _ := fcp.Parse([]byte(f.response))
	return r
}

// setResponse stores the response of a new file.
func (f *File) setResponse(r fcp.Response) error {
	b, err := r.MarshalBinary()
	if err == nil {
		f.response, f.stated = string(b), statedBy(r)
	}
	return err
}

// templates holds *fcp.Template, whose storage decoding reuses. Parsing FCPs is much of
// the time that a card takes to load.
var templates sync.Pool

// adoptResponse takes what a new file lacks from its stored response to SELECT, and
// corrects the response's size. One that cannot be read stays as it is.
func (f *File) adoptResponse() {
	if f.response == "" {
		return
	}
	t, _ := templates.Get().(*fcp.Template)
	if t == nil {
		t = new(fcp.Template)
	}
	defer templates.Put(t)
	var r fcp.Response = t
	if t.UnmarshalBinary([]byte(f.response)) != nil {
		if r = f.parseResponse(); r == nil { // not that of a SIM either
			return
		}
	}
	f.stated = statedBy(r)
	stated := r.Info()
	if f.structure == "" {
		if len(stated.AID) <= 16 {
			f.aid = cmp.Or(f.aid, string(stated.AID))
		}
		return
	}
	f.sfi = cmp.Or(f.sfi, stated.SFI)
	if t, ok := r.(*fcp.Template); ok && t.Proprietary != nil && t.Proprietary.MaxSize != nil {
		f.capacity = t.Proprietary.MaxSize.Bytes
	}
	same := stated.Size == f.size()
	if f.structure.HasRecords() {
		same = stated.RecordLength == f.length && stated.RecordCount == f.RecordCount()
	}
	// What a card states for a BER-TLV file may include its own overhead.
	if !same && f.structure != schema.BERTLV {
		f.restateSize()
	}
}

// restateSize puts the size of a new file into its stored response.
func (f *File) restateSize() {
	r := f.parseResponse()
	if r == nil || r.Info().Structure != f.structure {
		return
	}
	switch r := r.(type) {
	case *fcp.Template:
		if r.Size == nil {
			r.Size = new(fcp.Size)
		}
		if r.TotalSize != nil {
			r.TotalSize.Bytes = max(r.TotalSize.Bytes-r.Size.Bytes, 0) + f.size()
		}
		r.Size.Bytes = f.size()
		if f.structure.HasRecords() {
			r.Descriptor.Records = &fcp.Records{Length: uint16(f.length), Count: uint8(f.RecordCount())}
		}
	case *fcp.SIMResponse:
		r.Size = uint16(min(f.size(), math.MaxUint16))
		if f.structure.HasRecords() && r.EF.Record != nil {
			r.EF.Record.Length = uint8(f.length)
		}
	}
	_ = f.setResponse(r) // one that cannot state the size stays as it is
}

// SelectResponse returns the answer to SELECT, without a status word: the card's own
// if that is known, and otherwise an FCP template with the access conditions of the
// file's type, or ADM for an unknown file.
func (f *File) SelectResponse() ([]byte, error) {
	if f.response != "" {
		return []byte(f.response), nil
	}
	t, err := f.newTemplate(f.typ.access())
	if err != nil {
		return nil, f.fail(0, err)
	}
	return t.MarshalBinary()
}

// newTemplate returns an FCP for the file, even if it has more records than a UICC may.
func (f *File) newTemplate(access schema.Access) (*fcp.Template, error) {
	info := f.responseInfo()
	if info.RecordCount == maxRecordCount {
		info.RecordCount, info.Size = maxRecordCount-1, 0
	}
	t, err := fcp.NewTemplate(info, access)
	if err != nil {
		return nil, err
	}
	if *t.LifeCycle = f.LifeCycle(); f.RecordCount() == maxRecordCount {
		t.Descriptor.Records.Count, t.Size.Bytes = maxRecordCount, f.size()
	}
	return t, nil
}

// responseInfo returns what a response to SELECT should say of the file.
func (f *File) responseInfo() fcp.Info {
	info := fcp.Info{ID: f.ID(), Directory: f.structure == "", Structure: f.structure, SFI: f.effectiveSFI(), Size: f.size(), AID: []byte(f.aid)}
	if f.structure.HasRecords() {
		info.RecordLength, info.RecordCount = f.length, f.RecordCount()
	}
	if isApplication(f.path) && f.aid == "" {
		d, _ := DirectoryAt(f.path)
		info.AID, _ = hex.DecodeString(cmp.Or(d.AID, f.path)) // either is hex
	}
	return info
}
