// Proprietary defines a file that no specification has, and uses it like a standard
// one: on a card, and by its fields in the card file.
//
// Usage:
//
//	go run ./examples/proprietary
package main

import (
	"bytes"
	"encoding/binary"
	"flag"
	"fmt"
	"io"
	"log"
	"os"

	"github.com/simef/simef/card"
	"github.com/simef/simef/plmn"
	"github.com/simef/simef/schema"
)

// Quota is EF QUOTA, an operator's roaming allowance: a network in bytes 1 to 3, and
// megabytes in bytes 4 and 5.
type Quota struct {
	Network   plmn.ID `json:"network"`
	Megabytes uint16  `json:"megabytes"`
	// The frame keeps the size, the unused state and any bytes of a later layout.
	schema.Frame
}

const quotaSize = 5

// File implements [schema.Content].
func (Quota) File() schema.File {
	return schema.File{
		Name: "QUOTA", Path: "USIM/AF01", Structure: schema.Transparent,
		Size:   schema.SizeRule{Min: quotaSize},
		Access: schema.Access{Read: schema.PIN, Update: schema.ADM},
		Clause: "Operator profile 4.1",
	}
}

// UnmarshalBinary implements [schema.Content].
func (q *Quota) UnmarshalBinary(b []byte) error {
	fields, frame, err := q.File().CutFrame(b, quotaSize)
	if err != nil {
		return err
	}
	if *q = (Quota{Frame: frame}); !q.Unused {
		q.Network = plmn.FromBytes([3]byte(fields))
		q.Megabytes = binary.BigEndian.Uint16(fields[3:])
	}
	return nil
}

// AppendBinary implements [schema.Content].
func (q Quota) AppendBinary(b []byte) ([]byte, error) {
	if q.Unused && q.Network.IsZero() && q.Megabytes == 0 {
		return q.File().AppendFrame(b, nil, q.Frame)
	}
	fields, err := q.Network.MarshalBinary()
	if err != nil {
		return b, q.File().Errorf(schema.ErrInvalid, "network", "%v", err)
	}
	return q.File().AppendFrame(b, binary.BigEndian.AppendUint16(fields, q.Megabytes), q.Frame)
}

// MarshalBinary implements [schema.Content].
func (q Quota) MarshalBinary() ([]byte, error) { return q.AppendBinary(nil) }

// Validate implements [schema.Content].
func (q Quota) Validate() []schema.Finding {
	if q.Unused || q.Megabytes > 0 {
		return nil
	}
	return []schema.Finding{{Severity: schema.SeverityWarning, Field: "megabytes", Clause: q.File().Clause, Message: "allows no data"}}
}

func main() {
	flag.Usage = func() {
		fmt.Println("Usage: proprietary\n\nPuts a proprietary file on a card, prints the card file, and reads it back.")
	}
	flag.Parse()
	if err := run(os.Stdout); err != nil {
		log.Fatal(err)
	}
}

func run(w io.Writer) error {
	catalog := card.NewCatalog()
	if err := catalog.Add(func() schema.Content { return new(Quota) }); err != nil {
		return err
	}

	// A card with an erased file of 8 bytes.
	c := card.New(catalog)
	f, err := card.NewFile(card.Info{Path: "USIM/AF01", Structure: schema.Transparent}, bytes.Repeat([]byte{0xFF}, 8))
	if err != nil {
		return err
	}
	if err := c.Add(f); err != nil {
		return err
	}
	if err := card.Put(c, Quota{Network: plmn.MustParse("262-01"), Megabytes: 500}); err != nil {
		return err
	}

	// The card file has its fields, so it needs the same catalogue to be read.
	var saved bytes.Buffer
	if _, err := c.WriteTo(io.MultiWriter(&saved, w)); err != nil {
		return err
	}
	if c, err = card.Read(&saved, catalog); err != nil {
		return err
	}
	if err := c.SetField("QUOTA", 0, "megabytes", "1024"); err != nil {
		return err
	}
	quota, err := card.Get[Quota](c)
	if err != nil {
		return err
	}
	raw, err := c.ReadBinary("QUOTA", 0, 0)
	if err != nil {
		return err
	}
	_, err = fmt.Fprintf(w, "%d MB on %s is %X\n", quota.Megabytes, quota.Network, raw)
	return err
}
