package plan

import (
	"fmt"
	"io"
	"slices"
	"strconv"

	"github.com/simef/simef/apdu"
	"github.com/simef/simef/fcp"
	"github.com/simef/simef/tlv"
)

// An Action is what a [Step] does to its file.
type Action string

// The actions.
const (
	UpdateBinary Action = "update_binary" // overwrite bytes of a transparent file
	UpdateRecord Action = "update_record" // overwrite a record of a linear fixed file
	UpdateCyclic Action = "update_cyclic" // overwrite the oldest record, which becomes record 1
	SetData      Action = "set_data"      // create or replace an object of a BER-TLV file
	DeleteData   Action = "delete_data"   // delete an object of a BER-TLV file
	Activate     Action = "activate"
	Deactivate   Action = "deactivate"
)

// A Step is one change to one file. Package fmt does not show its bytes.
type Step struct {
	Action Action
	Path   string
	Name   string // as [card.File.Name] gives it

	Offset int     // from 0, for UpdateBinary
	Record int     // for UpdateRecord; for UpdateCyclic, the number that the record has in the end
	Tag    tlv.Tag // for SetData and DeleteData

	// Old is the bytes that the step overwrites, or nil if they are unknown. New is
	// those that it writes. For a data object each has the tag, length and value,
	// and is nil if there is no such object.
	Old, New []byte

	// Keys must be verified first. Assumed says that the card does not tell which
	// they are, so that they come from the specification: see [card.Access].
	Keys    fcp.KeySet
	Assumed bool
}

// String returns the step without its bytes: "USIM/6F46 EF.SPN: update bytes 2-17".
func (s Step) String() string { return label(s.Path, s.Name) + ": " + s.describe() }

// Format implements [fmt.Formatter]: every verb gives [Step.String].
func (s Step) Format(f fmt.State, _ rune) { _, _ = io.WriteString(f, s.String()) }

func (s Step) describe() string {
	switch s.Action {
	case UpdateBinary:
		if len(s.New) == 1 {
			return "update byte " + strconv.Itoa(s.Offset+1)
		}
		return "update bytes " + strconv.Itoa(s.Offset+1) + "-" + strconv.Itoa(s.Offset+len(s.New))
	case UpdateRecord:
		return "update record " + strconv.Itoa(s.Record)
	case UpdateCyclic:
		return "overwrite the oldest record with the new record " + strconv.Itoa(s.Record)
	case SetData:
		return fmt.Sprint("set object ", s.Tag)
	case DeleteData:
		return fmt.Sprint("delete object ", s.Tag)
	}
	return string(s.Action)
}

// Permission returns the one of a file's permissions that governs the step.
func (s Step) Permission(p fcp.Permissions) fcp.Permission {
	switch s.Action {
	case Activate:
		return p.Activate
	case Deactivate:
		return p.Deactivate
	}
	return p.Update
}

// ChangesContents reports whether the step is an update, and not a change of state.
func (s Step) ChangesContents() bool { return s.Action != Activate && s.Action != Deactivate }

// P2 of the commands (TS 102 221 tables 11.11 and 11.35).
const (
	previousRecord = 0x03
	absoluteRecord = 0x04
	firstBlock     = 0x80
	nextBlock      = 0x00
)

// Commands returns the commands that carry out the step once its file is selected,
// for a GSM SIM or for a UICC. Only a long data object needs more than one.
func (s Step) Commands(sim bool) []apdu.Command {
	c := apdu.Command{Data: s.New}
	switch s.Action {
	case UpdateBinary:
		c.Instruction, c.P1, c.P2 = apdu.InsUpdateBinary, byte(s.Offset>>8), byte(s.Offset)
	case UpdateRecord:
		c.Instruction, c.P1, c.P2 = apdu.InsUpdateRecord, byte(s.Record), absoluteRecord
	case UpdateCyclic:
		c.Instruction, c.P2 = apdu.InsUpdateRecord, previousRecord
	case SetData:
		c.Instruction, c.P2 = apdu.InsSetData, firstBlock
	case DeleteData:
		c.Instruction, c.P2, c.Data = apdu.InsSetData, firstBlock, tlv.AppendTag(nil, s.Tag)
	case Activate, Deactivate:
		if c.Instruction = apdu.InsActivateFile; s.Action == Deactivate {
			c.Instruction = apdu.InsDeactivateFile
		}
		// Without an identifier, a UICC that has no current EF may take the command
		// for its current directory. A SIM takes none.
		if ids := identifiers(s.Path); !sim && len(ids) >= 2 {
			c.Data = ids[len(ids)-2:]
		}
	default:
		return nil
	}
	if c.Class = c.Instruction.Class(); sim {
		c.Class = apdu.ClassGSM
	}
	if s.Action != SetData {
		return []apdu.Command{c}
	}
	var commands []apdu.Command
	for block := range slices.Chunk(s.New, apdu.MaxData) {
		c.Data = block
		commands, c.P2 = append(commands, c), nextBlock
	}
	return commands
}
