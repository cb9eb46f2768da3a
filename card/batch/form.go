package batch

import (
	"bytes"
	"slices"

	"github.com/simef/simef/card/plan"
)

// A Form is a kind of result.
type Form string

// The forms, and the names that their results get.
const (
	JSON   Form = "json"   // ICCID.json: a card file
	Script Form = "script" // ICCID.script: the plan from the template, for pySim-shell
	APDU   Form = "apdu"   // ICCID.apdu: the plan from the template, for scriptor
	SAIP   Form = "saip"   // ICCID.der: an eSIM profile package
)

func (f Form) extension() string {
	switch f {
	case JSON, Script, APDU:
		return "." + string(f)
	case SAIP:
		return ".der"
	}
	return ""
}

// write appends a draft to out in the batch's form.
func (b *Batch) write(out *bytes.Buffer, d *draft) error {
	switch b.options.Form {
	case JSON:
		_, err := d.card.WriteTo(out)
		return err
	case SAIP:
		data, err := d.pkg.AppendBinary(out.AvailableBuffer())
		out.Write(data)
		return err
	}
	p := plan.New(b.template.Card, d.card)
	// A card that was made with its ICCID needs no update of it.
	if i := slices.IndexFunc(p.Obstacles, b.forbidsICCID); i >= 0 {
		p.Obstacles = slices.Delete(p.Obstacles, i, i+1)
		d.warn("the template's EF.ICCID cannot be updated, so the plans leave it out; send each to the card whose ICCID is its name")
	}
	if err := p.Err(); err != nil {
		return err
	}
	if b.options.Form == Script {
		return p.WriteScript(out)
	}
	return p.WriteAPDUs(out)
}

func (b *Batch) forbidsICCID(o plan.Obstacle) bool {
	return o.Cause == plan.Forbidden && o.Path == contentsPath(b.iccid)
}
