package dump

import (
	"bytes"
	"cmp"
	"fmt"
	"slices"

	"github.com/simef/simef/apdu"
	"github.com/simef/simef/fcp"
	"github.com/simef/simef/internal/fault"
	"github.com/simef/simef/internal/input"
	"github.com/simef/simef/schema"
	"github.com/simef/simef/tlv"
)

// This file reads the script of a plan. After a dump it changes that card. Alone it
// gives only the records and files that it writes whole.

// planOpening is the first comment that package plan writes.
const planOpening = "Commands for pySim-shell, planned by simef. They may hold keys."

// planReader is what is known of a plan, from its first comment on.
type planReader struct {
	size   int    // of the next transparent file, as a comment states it
	object []byte // the blocks of a data object so far
}

// planAPDU follows the arguments of apdu, and reports whether a plan has such a command.
func (r *scriptReader) planAPDU(args []string) (bool, error) {
	if len(args) == 0 {
		return false, nil
	}
	b, err := input.Hex(args[len(args)-1])
	if err != nil || r.current == nil || r.lost {
		return false, nil
	}
	c, err := apdu.ParseCommand(b)
	if err != nil || c.Class.Channel() != 0 {
		return false, nil
	}
	const previousRecord, absoluteRecord, shortIdentifier = 3, 4, 0x80 // TS 102 221 tables 11.10 and 11.11
	switch d, i := r.current, c.Instruction; {
	case readsOnly(args):
	case i == apdu.InsSelect:
		err = r.selectByCommand(c)
	case i == apdu.InsUpdateBinary && c.P1 < shortIdentifier:
		err = r.putBytes(int(c.P1)<<8|int(c.P2), c.Data)
	case i == apdu.InsUpdateRecord && c.P2 == absoluteRecord:
		err = r.setRecord(d, int(c.P1), c.Data)
	case i == apdu.InsUpdateRecord && c.P2 == previousRecord:
		err = r.addRecord(d, c.Data)
	case i == apdu.InsSetData:
		err = r.setData(d, c)
	case i == apdu.InsActivateFile:
		d.switchedTo = fcp.LifeCycleActivated
	case i == apdu.InsDeactivateFile:
		d.switchedTo = fcp.LifeCycleDeactivated
	default:
		return false, nil
	}
	return true, err
}

// selectByCommand follows a SELECT of an application, or of a path below the current
// directory, which in a plan is the MF for a path from there.
func (r *scriptReader) selectByCommand(c apdu.Command) (err error) {
	const byName = 0x04
	if c.P1 == byName {
		r.current, err = r.draft(fmt.Sprintf("%X", c.Data))
		return err
	}
	path := r.current.Path
	for id := range slices.Chunk(c.Data, 2) {
		path += fmt.Sprintf("/%X", id)
	}
	r.current, err = r.draft(path)
	return err
}

// addRecord overwrites the oldest record of a cyclic file, which becomes record 1.
func (b *builder) addRecord(d *draft, data []byte) error {
	if d.Structure == "" && !d.directory {
		d.Structure = schema.Cyclic
	}
	moved := map[int][]byte{}
	for record, old := range d.parts {
		if record < min(cmp.Or(d.RecordCount, maxRecords), maxRecords) {
			moved[record+1] = old
		}
	}
	d.parts = moved
	return b.setRecord(d, 1, data)
}

// setData follows one block of SET DATA (TS 102 221 11.3.2).
func (r *scriptReader) setData(d *draft, c apdu.Command) error {
	const firstBlock = 0x80
	if err := r.expect(d, schema.BERTLV); err != nil {
		return err
	}
	if !d.emptied && len(d.objects) == 0 {
		r.notePart(d)
		return nil
	}
	if d.emptied = true; c.P2 == firstBlock {
		r.plan.object = nil
	}
	if r.plan.object = append(r.plan.object, c.Data...); len(r.plan.object) > schema.MaxSize {
		return fault.TooLong("the data object exceeds the limit of %d bytes", schema.MaxSize)
	}
	if tag, value, _, err := tlv.Cut(r.plan.object); err == nil {
		return d.setObject(tag, value)
	}
	// A tag alone deletes its object.
	d.objects = slices.DeleteFunc(d.objects, func(o dataObject) bool { return bytes.Equal(tlv.AppendTag(nil, o.tag), r.plan.object) })
	return nil
}

func (b *builder) notePart(d *draft) {
	b.note("the plan changes only a part of %s, so its contents are unknown", d.Path)
}

// dropParts forgets the start of each transparent file whose end the plan did not give.
func (r *scriptReader) dropParts() {
	for _, d := range r.drafts {
		if start, given := d.parts[0]; given && d.planned && len(start) < d.Size {
			delete(d.parts, 0)
			r.notePart(d)
		}
	}
}
