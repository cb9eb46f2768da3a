package multimedia

import (
	"bytes"
	"encoding/binary"

	"github.com/simef/simef/fcp"
	"github.com/simef/simef/internal/codec"
	"github.com/simef/simef/internal/fault"
	"github.com/simef/simef/schema"
	"github.com/simef/simef/tlv"
)

// FileReference names a file by its identifier or its short identifier. Exactly one
// field is set.
type FileReference struct {
	ID  *fcp.FileID
	SFI *uint8 `show:"hex"` // 1 to 30
}

func (r *FileReference) decode(b []byte) ([]byte, error) {
	switch len(b) {
	case 1:
		r.ID, r.SFI = nil, codec.Reuse(r.SFI)
		*r.SFI = b[0]
	case 2:
		r.ID, r.SFI = codec.Reuse(r.ID), nil
		*r.ID = fcp.FileID(binary.BigEndian.Uint16(b))
	default:
		return nil, fault.Invalid("%s, want 1 or 2", fault.Count(len(b), "byte"))
	}
	return b[len(b):], nil
}

func (r *FileReference) encode(b []byte) ([]byte, error) {
	if n := codec.Bit(r.ID != nil) + codec.Bit(r.SFI != nil); n != 1 {
		return nil, codec.NotOne(int(n))
	}
	if r.SFI != nil {
		return append(b, *r.SFI), nil
	}
	return binary.BigEndian.AppendUint16(b, uint16(*r.ID)), nil
}

func (r *FileReference) check(c *schema.Checker) {
	if r.SFI != nil {
		c.Range("sfi", "value", int64(*r.SFI), 1, 30)
	}
}

// Length is the size of a message. Its coding is unconfirmed: the clause gives it
// one to four bytes and cites TS 31.101, as it does for a BER length. So it is
// read as one where it can be, and otherwise as a plain number.
type Length struct {
	Bytes uint32
	// Width, from 1 to 4, asks for a big-endian number of that many bytes.
	Width uint8 `json:",omitempty"`
}

const mostWidth = 4

func (l *Length) decode(b []byte) ([]byte, error) {
	if len(b) < 1 || len(b) > mostWidth {
		return nil, fault.Invalid("%s, want 1 to 4", fault.Count(len(b), "byte"))
	}
	var room [mostWidth]byte
	n := codec.Uint(b[min(1, len(b)-1):])
	*l = Length{Bytes: uint32(n)}
	if !bytes.Equal(b, tlv.AppendLength(room[:0], int(n))) {
		*l = Length{Bytes: uint32(codec.Uint(b)), Width: uint8(len(b))}
	}
	return b[len(b):], nil
}

func (l *Length) encode(b []byte) ([]byte, error) {
	limit := uint64(tlv.MaxLength)
	if l.Width > mostWidth {
		return nil, codec.In(codec.Range(int64(l.Width), mostWidth), "width")
	}
	if l.Width > 0 {
		limit = 1<<(8*l.Width) - 1
	}
	if uint64(l.Bytes) > limit {
		return nil, codec.In(codec.Range(int64(l.Bytes), limit), "bytes")
	}
	if l.Width == 0 {
		return tlv.AppendLength(b, int(l.Bytes)), nil
	}
	var room [mostWidth]byte
	binary.BigEndian.PutUint32(room[:], l.Bytes)
	return append(b, room[mostWidth-l.Width:]...), nil
}
