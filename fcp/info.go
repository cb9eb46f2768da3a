package fcp

import (
	"bytes"
	"encoding"
	"encoding/json"

	"github.com/simef/simef/schema"
)

// Info is the facts about a file that both kinds of response give.
type Info struct {
	ID        FileID       `json:"id,omitzero"`   // may be zero for an ADF
	AID       schema.Bytes `json:"aid,omitempty"` // of an ADF
	Directory bool         `json:"directory,omitzero"`

	// The rest is for an EF.
	Structure    schema.Structure `json:"structure,omitempty"`
	SFI          schema.SFI       `json:"sfi,omitzero"`  // a SIM has none
	Size         int              `json:"size,omitzero"` // of all its records together, if it has any
	RecordLength int              `json:"record_length,omitzero"`
	RecordCount  int              `json:"record_count,omitzero"`
	Deactivated  bool             `json:"deactivated,omitzero"` // on a SIM, invalidated
}

// Response is a response to SELECT: a *[Template] or a *[SIMResponse].
type Response interface {
	encoding.BinaryAppender
	encoding.BinaryMarshaler
	json.Marshaler

	// Info returns the file's identifier, structure and size.
	Info() Info
	// Validate lists the response's departures from its specification.
	Validate() []schema.Finding
}

// Parse decodes a response to SELECT, without its status word. It reads a
// [SIMResponse] if b starts with 00, and otherwise a [Template].
func Parse(b []byte) (Response, error) {
	var r interface {
		Response
		encoding.BinaryUnmarshaler
	} = new(Template)
	if len(b) > 0 && b[0] == 0 {
		r = new(SIMResponse)
	}
	if err := r.UnmarshalBinary(b); err != nil {
		return nil, err
	}
	return r, nil
}

// Info returns the file's identifier, structure and size. Its SFI is the one in
// effect, whether the template states it or implies it.
func (t Template) Info() Info {
	info := Info{
		AID:       bytes.Clone(t.AID),
		Directory: t.Descriptor.Type == TypeDirectory,
		Structure: t.Descriptor.Type.Structure(),
	}
	if t.ID != nil {
		info.ID = *t.ID
	}
	if info.Directory {
		return info
	}
	info.Deactivated = t.LifeCycle != nil && t.LifeCycle.State() == LifeCycleDeactivated
	if r := t.Descriptor.Records; r != nil && info.Structure.HasRecords() {
		info.RecordLength, info.RecordCount = int(r.Length), int(r.Count)
		info.Size = info.RecordLength * info.RecordCount
	}
	if t.Size != nil {
		info.Size = t.Size.Bytes
	}
	sfi := schema.SFI(info.ID & 0x1F)
	if t.SFI != nil {
		sfi = schema.SFI(t.SFI.Value)
	}
	if sfi.IsFixed() {
		info.SFI = sfi
	}
	return info
}

// Info returns the file's identifier, structure and size.
func (r SIMResponse) Info() Info {
	info := Info{ID: r.ID, Directory: r.Type == SIMTypeMF || r.Type == SIMTypeDF}
	if info.Directory || r.EF == nil {
		return info
	}
	info.Structure, info.Size, info.Deactivated = r.EF.Structure.structure(), int(r.Size), r.EF.Invalidated
	if record := r.EF.Record; info.Structure.HasRecords() && record != nil && record.Length > 0 {
		info.RecordLength, info.RecordCount = int(record.Length), info.Size/int(record.Length)
	}
	return info
}
