package uicc

import (
	"bytes"
	"slices"

	"github.com/simef/simef/apdu"
	"github.com/simef/simef/card"
	"github.com/simef/simef/schema"
	"github.com/simef/simef/tlv"
)

// P2 of RETRIEVE DATA and SET DATA (TS 102 221 table 11.35).
const (
	nextBlock     = 0x00
	previousBlock = 0x40
	firstBlock    = 0x80 // with a short identifier in the low five bits
)

// tagList asks for the tags that a file has (11.3.0).
const tagList = 0x5C

// transfer is a channel's tag pointer: the object on its way in or out. A command
// makes a new one, so that a refusal leaves the old one as it was.
type transfer struct {
	instruction apdu.Instruction
	tag         tlv.Tag
	object      []byte // with its tag and length; all of it, or as much as has arrived
	from, to    int    // the last block
	size, place int    // of an arriving object: its final size, and its index in the file
}

// openData returns the current BER-TLV file and its objects, and checks that a later
// block follows an earlier one.
func (r *request) openData() (*card.File, []tlv.Object, apdu.Status) {
	var sfi byte
	switch {
	case r.P1 != 0 || r.P2 != nextBlock && r.P2 != previousBlock && r.P2 < firstBlock:
		return nil, nil, apdu.StatusWrongParameters
	case r.P2 >= firstBlock:
		sfi = r.P2 - firstBlock
	}
	f, refusal := r.open(sfi)
	if f == nil {
		return nil, nil, refusal
	}
	if t := r.transfer; r.P2 < firstBlock && (t == nil || t.instruction != r.Instruction || r.P2 == nextBlock && t.to == t.size) {
		return nil, nil, apdu.StatusIncorrectP1P2
	}
	contents, err := f.Bytes(0)
	if err != nil {
		return nil, nil, statusOf(err)
	}
	var objects []tlv.Object
	for o, err := range tlv.All(contents) {
		if err != nil {
			return nil, nil, apdu.StatusTechnicalProblem
		}
		objects = append(objects, o)
	}
	return f, objects, apdu.StatusOK
}

// otherTransfers returns the tag pointers that other channels have in the current file.
func (r *request) otherTransfers() (others []*transfer) {
	for number, c := range r.channels {
		if number != r.Class.Channel() && c.ef == r.ef && c.transfer != nil {
			others = append(others, c.transfer)
		}
	}
	return others
}

// isBusy reports whether another channel points at an object that either of them sets.
func (r *request) isBusy(tag tlv.Tag) bool {
	return slices.ContainsFunc(r.otherTransfers(), func(t *transfer) bool {
		return t.tag == tag && (t.instruction == apdu.InsSetData || r.Instruction == apdu.InsSetData)
	})
}

func indexOf(objects []tlv.Object, tag tlv.Tag) int {
	return slices.IndexFunc(objects, func(o tlv.Object) bool { return o.Tag == tag })
}

// retrieveData is RETRIEVE DATA (TS 102 221 11.3.1).
func (r *request) retrieveData() apdu.Response {
	if (r.P2 >= firstBlock) != (len(r.Data) > 0) {
		return status(apdu.StatusWrongLength)
	}
	f, objects, refusal := r.openData()
	if f == nil {
		return status(refusal)
	}
	var t transfer
	if r.P2 < firstBlock {
		t = *r.transfer
	} else if t, refusal = r.startRetrieving(objects); refusal != apdu.StatusOK {
		return status(refusal)
	}
	switch {
	case r.P2 >= firstBlock && !r.isWhole():
		t.to = min(apdu.MaxLe, t.size)
	case r.P2 != previousBlock:
		t.from, t.to = t.to, min(t.to+r.le(), t.size)
	}
	r.transfer = &t
	response := success(bytes.Clone(t.object[t.from:t.to]))
	if t.to < t.size {
		response.Status = apdu.StatusMoreDataAvailable
	}
	return response
}

func (r *request) startRetrieving(objects []tlv.Object) (transfer, apdu.Status) {
	tag, rest, ok := cutTag(r.Data)
	var value []byte
	switch i := indexOf(objects, tag); {
	case len(r.Data) == 1 && r.Data[0] == tagList:
		tag = tagList
		for _, o := range objects {
			value = tlv.AppendTag(value, o.Tag)
		}
		for _, t := range r.otherTransfers() {
			if t.instruction == apdu.InsSetData && t.to < t.size {
				value = tlv.AppendTag(value, t.tag)
			}
		}
	case !ok || len(rest) > 0:
		return transfer{}, apdu.StatusWrongData
	case r.isBusy(tag):
		return transfer{}, apdu.StatusConditionsNotSatisfied
	case i < 0:
		return transfer{}, apdu.StatusDataNotFound
	default:
		value = objects[i].Value
	}
	object := tlv.Append(nil, tag, value)
	return transfer{instruction: r.Instruction, tag: tag, object: object, size: len(object)}, apdu.StatusOK
}

// setData is SET DATA (TS 102 221 11.3.2). An object leaves the file with its first
// block and returns with its last, so a transfer that is abandoned deletes it.
func (r *request) setData() apdu.Status {
	if len(r.Data) == 0 {
		return apdu.StatusWrongLength
	}
	f, objects, refusal := r.openData()
	if f == nil {
		return refusal
	}
	var t transfer
	switch r.P2 {
	case nextBlock:
		t = *r.transfer
		t.from = t.to
	case previousBlock:
		if t = *r.transfer; len(r.Data) != t.to-t.from {
			return apdu.StatusConditionsNotSatisfied
		}
	}
	if t.from == 0 {
		if t, refusal = r.startSetting(f, objects); refusal != apdu.StatusOK {
			return refusal
		}
	}
	if t.to = t.from + len(r.Data); t.to > t.size {
		return apdu.StatusWrongLength
	}
	t.object = slices.Concat(t.object[:t.from], r.Data)
	r.transfer = &t

	var whole []byte
	if _, _, _, err := tlv.Cut(t.object); err == nil { // neither unfinished nor a bare tag
		whole = t.object
	}
	if whole != nil || indexOf(objects, t.tag) >= 0 {
		refusal = r.change(func(c *card.Card) error { return c.SetBytes(f.Path(), 0, t.placed(objects, whole)) })
	}
	if refusal == apdu.StatusOK && t.to < t.size {
		return apdu.StatusMoreDataExpected
	}
	return refusal
}

// startSetting reads the first block, and checks that the whole object will fit.
func (r *request) startSetting(f *card.File, objects []tlv.Object) (transfer, apdu.Status) {
	tag, rest, ok := cutTag(r.Data)
	t := transfer{instruction: r.Instruction, tag: tag, size: len(r.Data), place: indexOf(objects, tag)}
	if t.place < 0 {
		t.place = len(objects)
	}
	switch {
	case !ok:
		return t, apdu.StatusWrongData
	case r.isBusy(tag):
		return t, apdu.StatusConditionsNotSatisfied
	case len(rest) == 0:
		return t, apdu.StatusOK // a bare tag deletes the object
	}
	length, value, ok := cutLength(rest)
	if !ok {
		return t, apdu.StatusWrongData
	}
	if t.size += length - len(value); t.size > schema.MaxSize {
		return t, apdu.StatusNotEnoughMemory
	}
	return t, statusOf(r.card.Clone().SetBytes(f.Path(), 0, t.placed(objects, tlv.Append(nil, tag, make([]byte, length)))))
}

// placed returns the contents of a file in which object stands for the one being set.
func (t *transfer) placed(objects []tlv.Object, object []byte) []byte {
	contents := []byte{}
	for i, o := range objects {
		if i == t.place {
			contents, object = append(contents, object...), nil
		}
		if o.Tag != t.tag {
			contents = tlv.Append(contents, o.Tag, o.Value)
		}
	}
	return append(contents, object...)
}

// cutTag reads a tag of the context-specific class, in the ranges of 11.3.0.
func cutTag(b []byte) (tag tlv.Tag, rest []byte, ok bool) {
	switch {
	case b[0]&0xC0 != 0x80:
		return 0, nil, false
	case b[0]&0x1F != 0x1F:
		return tlv.Tag(b[0]), b[1:], true
	case len(b) >= 2 && b[1] >= 0x1F && b[1] <= 0x7F:
		return tlv.Tag(b[0])<<8 | tlv.Tag(b[1]), b[2:], true
	case len(b) >= 3 && b[1] >= 0x81 && b[2] <= 0x7F:
		return tlv.Tag(b[0])<<16 | tlv.Tag(b[1])<<8 | tlv.Tag(b[2]), b[3:], true
	}
	return 0, nil, false
}

// cutLength reads a length in its shortest form, whose value need not have arrived.
func cutLength(b []byte) (length int, rest []byte, ok bool) {
	if b[0] < 0x80 {
		return int(b[0]), b[1:], true
	}
	size := 1 + int(b[0]&0x7F)
	if size > 4 || size > len(b) {
		return 0, nil, false
	}
	for _, digit := range b[1:size] {
		length = length<<8 | int(digit)
	}
	return length, b[size:], bytes.Equal(tlv.AppendLength(nil, length), b[:size])
}
