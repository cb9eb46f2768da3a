package card

import (
	"cmp"
	"encoding/hex"
	"math"

	"github.com/simef/simef/fcp"
	"github.com/simef/simef/schema"
)

// adoptResponse takes what a new file lacks from its stored response to SELECT, and
// corrects the response's size. One that cannot be read stays as it is.
func (f *File) adoptResponse() {
	r, err := fcp.Parse([]byte(f.response))
	if err != nil {
		return
	}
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
		same = stated.RecordLength == f.length && stated.RecordCount == f.count()
	}
	// What a card states for a BER-TLV file may include its own overhead.
	if !same && f.structure != schema.BERTLV {
		f.restateSize()
	}
}

// restateSize puts the size of a new file into its stored response.
func (f *File) restateSize() {
	r, err := fcp.Parse([]byte(f.response))
	if err != nil || r.Info().Structure != f.structure {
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
			r.Descriptor.Records = &fcp.Records{Length: uint16(f.length), Count: uint8(f.count())}
		}
	case *fcp.SIMResponse:
		r.Size = uint16(min(f.size(), math.MaxUint16))
		if f.structure.HasRecords() && r.EF.Record != nil {
			r.EF.Record.Length = uint8(f.length)
		}
	}
	if b, err := r.MarshalBinary(); err == nil {
		f.response = string(b)
	}
}

// SelectResponse returns the answer to SELECT, without a status word: the card's own
// if that is known, and otherwise an FCP template with the access conditions of the
// file's type, or ADM for an unknown file.
func (f *File) SelectResponse() ([]byte, error) {
	if f.response != "" {
		return []byte(f.response), nil
	}
	info := fcp.Info{Directory: f.structure == "", Structure: f.structure, SFI: f.effectiveSFI(), Size: f.size(), AID: []byte(f.aid)}
	if f.structure.HasRecords() {
		info.RecordLength, info.RecordCount = f.length, f.count()
	}
	// The parts of a clean path are hex, so neither conversion fails.
	if !isApplication(f.path) {
		_ = info.ID.UnmarshalText([]byte(lastOf(f.path)))
	} else if f.aid == "" {
		d, _ := DirectoryAt(f.path)
		info.AID, _ = hex.DecodeString(cmp.Or(d.AID, f.path))
	}
	access := schema.Access{Read: schema.ADM, Update: schema.ADM, Deactivate: schema.ADM, Activate: schema.ADM}
	if f.place != nil {
		access = cmp.Or(f.place.create().File().Access, access)
	}
	t, err := fcp.NewTemplate(info, access)
	if err != nil {
		return nil, f.fail(0, err)
	}
	return t.MarshalBinary()
}
