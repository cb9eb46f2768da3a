package nas

import (
	"github.com/simef/simef/internal/codec"
	"github.com/simef/simef/internal/fault"
	"github.com/simef/simef/internal/jsonx"
)

// SNSSAI is an S-NSSAI, which identifies a network slice (TS 24.501 9.11.2.8).
type SNSSAI struct {
	SST uint8    `json:"sst"` // slice/service type
	SD  *[3]byte `json:"sd"`  // slice differentiator
	// MappedSST and MappedSD are the slice of the home network that this one maps
	// to. MappedSD needs all the other fields.
	MappedSST *uint8   `json:"mapped_sst"`
	MappedSD  *[3]byte `json:"mapped_sd"`
}

// UnmarshalBinary decodes 1, 2, 4, 5 or 8 bytes.
func (s *SNSSAI) UnmarshalBinary(b []byte) error {
	old := *s
	switch len(b) {
	case 0:
		return fault.Short("an S-NSSAI has at least 1 byte").At(0)
	case 1, 2, 4, 5, 8:
	default:
		return fault.Invalid("an S-NSSAI has 1, 2, 4, 5 or 8 bytes, not %d", len(b)).At(0)
	}
	*s, b = SNSSAI{SST: b[0]}, b[1:]
	if len(b) >= 3 {
		s.SD = codec.Reuse(old.SD)
		*s.SD, b = [3]byte(b), b[3:]
	}
	if len(b) > 0 {
		s.MappedSST = codec.Reuse(old.MappedSST)
		*s.MappedSST, b = b[0], b[1:]
	}
	if len(b) > 0 {
		s.MappedSD = codec.Reuse(old.MappedSD)
		*s.MappedSD = [3]byte(b)
	}
	return nil
}

// AppendBinary appends the fields that are present.
func (s SNSSAI) AppendBinary(b []byte) ([]byte, error) {
	if s.MappedSD != nil && (s.SD == nil || s.MappedSST == nil) {
		return b, fault.Invalid("needs sd, which may be FFFFFF for none, and mapped_sst").In("mapped_sd")
	}
	b = append(b, s.SST)
	if s.SD != nil {
		b = append(b, s.SD[:]...)
	}
	if s.MappedSST != nil {
		b = append(b, *s.MappedSST)
	}
	if s.MappedSD != nil {
		b = append(b, s.MappedSD[:]...)
	}
	return b, nil
}

// MarshalBinary returns what [SNSSAI.AppendBinary] appends.
func (s SNSSAI) MarshalBinary() ([]byte, error) { return s.AppendBinary(nil) }

// MarshalJSON implements [encoding/json.Marshaler].
func (s SNSSAI) MarshalJSON() ([]byte, error) { return jsonx.Marshal(&s) }

// UnmarshalJSON implements [encoding/json.Unmarshaler]. It refuses unknown keys.
func (s *SNSSAI) UnmarshalJSON(data []byte) error { return jsonx.Unmarshal(data, s) }
