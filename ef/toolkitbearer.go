package ef

import (
	"bytes"

	"github.com/simef/simef/internal/codec"
	"github.com/simef/simef/internal/fault"
	"github.com/simef/simef/internal/forms"
	"github.com/simef/simef/schema"
)

// ToolkitBearerType is the kind of a [ToolkitBearer].
//
//simef:enum prefix=ToolkitBearer open
type ToolkitBearerType uint8

// The kinds of bearer (TS 31.111 8.52.0 and TS 102 223 8.52).
const (
	ToolkitBearerCSD            ToolkitBearerType = 0x01
	ToolkitBearerPacket         ToolkitBearerType = 0x02
	ToolkitBearerDefault        ToolkitBearerType = 0x03
	ToolkitBearerLocalLink      ToolkitBearerType = 0x04
	ToolkitBearerBluetooth      ToolkitBearerType = 0x05
	ToolkitBearerIrDA           ToolkitBearerType = 0x06 // "irda"
	ToolkitBearerRS232          ToolkitBearerType = 0x07
	ToolkitBearerCDMA2000       ToolkitBearerType = 0x08
	ToolkitBearerPacketExtended ToolkitBearerType = 0x09
	ToolkitBearerWLAN           ToolkitBearerType = 0x0A
	ToolkitBearerEUTRAN         ToolkitBearerType = 0x0B
	ToolkitBearerNGRAN          ToolkitBearerType = 0x0C
	ToolkitBearerUSB            ToolkitBearerType = 0x10
)

// ToolkitBearer is the value of a bearer description (TS 31.111 8.52).
//
// Decoding sets Parameters for every type but the packet one, and also the field for
// that type, if there is one. Give or edit either: encoding uses the one that you
// changed, and refuses two changes that disagree.
type ToolkitBearer struct {
	Type   ToolkitBearerType
	Packet *PacketParameters `json:",omitempty"`

	CSD            *CSDParameters            `json:",omitempty"`
	PacketExtended *PacketExtendedParameters `json:",omitempty"`
	EUTRAN         *EUTRANParameters         `json:",omitempty"`
	NGRAN          *NGRANParameters          `json:",omitempty"`
	Local          *LocalParameters          `json:",omitempty"` // Bluetooth, IrDA, RS232 and USB

	// Parameters is all the bytes after the type.
	Parameters schema.Bytes `json:",omitempty" show:"repeats=csd|packet_extended|eutran|ngran|local"`
	// Fingerprint is how encoding knows which form changed. Leave it as it is.
	Fingerprint [8]byte `json:",omitzero" show:"-"`
}

// bearerBytes is the layout of a ToolkitBearer that has Packet or Parameters.
//
//simef:part
type bearerBytes struct {
	Type       ToolkitBearerType
	Packet     *PacketParameters `ef:"if=Type:ToolkitBearerPacket"`
	Parameters schema.Bytes      `ef:"if=!Type:ToolkitBearerPacket"`
}

// bearerFields is the layout of a ToolkitBearer that has one of the other fields.
//
//simef:part
type bearerFields struct {
	Type           ToolkitBearerType
	CSD            *CSDParameters            `ef:"if=Type:ToolkitBearerCSD"`
	PacketExtended *PacketExtendedParameters `ef:"if=Type:ToolkitBearerPacketExtended"`
	EUTRAN         *EUTRANParameters         `ef:"if=Type:ToolkitBearerEUTRAN"`
	NGRAN          *NGRANParameters          `ef:"if=Type:ToolkitBearerNGRAN"`
	Local          *LocalParameters          `ef:"if=Type:ToolkitBearerBluetooth|ToolkitBearerIrDA|ToolkitBearerRS232|ToolkitBearerUSB"`
}

// bearerRoom is scratch space for a bearer description, which is part of a record.
const bearerRoom = 255

func (f *bearerFields) isEmpty() bool { return *f == bearerFields{Type: f.Type} }

func (v *ToolkitBearer) asBytes() bearerBytes { return bearerBytes{v.Type, v.Packet, v.Parameters} }

func (v *ToolkitBearer) asFields() bearerFields {
	return bearerFields{v.Type, v.CSD, v.PacketExtended, v.EUTRAN, v.NGRAN, v.Local}
}

// UnmarshalBinary decodes the value of the data object, without tag and length.
func (v *ToolkitBearer) UnmarshalBinary(b []byte) error {
	p, f := v.asBytes(), v.asFields()
	if _, err := decodeBearerBytes(&p, b); err != nil {
		return err
	}
	*v = ToolkitBearer{Type: p.Type, Packet: p.Packet, Parameters: p.Parameters}
	if _, err := decodeBearerFields(&f, b); err == nil && !f.isEmpty() {
		v.CSD, v.PacketExtended, v.EUTRAN, v.NGRAN, v.Local = f.CSD, f.PacketExtended, f.EUTRAN, f.NGRAN, f.Local
		v.Fingerprint = forms.FingerprintOf(v.Parameters, v.Parameters)
	}
	return nil
}

// AppendBinary appends the type and the parameters.
func (v ToolkitBearer) AppendBinary(b []byte) ([]byte, error) {
	out, err := v.append(b)
	if err != nil {
		return b, err
	}
	return out, nil
}

// MarshalBinary returns what [ToolkitBearer.AppendBinary] appends.
func (v ToolkitBearer) MarshalBinary() ([]byte, error) { return v.AppendBinary(nil) }

func (v *ToolkitBearer) append(b []byte) ([]byte, error) {
	p, f := v.asBytes(), v.editedFields()
	if f.isEmpty() {
		return appendBearerBytes(b, &p)
	}
	if v.Packet != nil {
		return nil, codec.In(codec.Only("no other parameters are"), "packet")
	}
	out, err := appendBearerFields(b, &f)
	if err != nil || len(v.Parameters) == 0 {
		return out, err
	}
	if fields := out[len(b)+1:]; forms.Choose(v.Fingerprint, v.Parameters, fields) == forms.UseBoth && !bytes.Equal(fields, v.Parameters) {
		return nil, forms.Disagree("parameters", "the fields")
	}
	return out, nil
}

// editedFields returns the fields, less one that is as it was decoded and that gives
// way to Parameters or to another type.
func (v *ToolkitBearer) editedFields() bearerFields {
	f := v.asFields()
	isStale := func(one bearerFields, suitsType bool) bool {
		var room [bearerRoom]byte
		if one.isEmpty() || suitsType && len(v.Parameters) == 0 {
			return false
		}
		b, err := appendBearerFields(room[:0], &one)
		return err == nil && forms.Choose(v.Fingerprint, v.Parameters, b[1:]) == forms.UseBytes
	}
	if isStale(bearerFields{Type: ToolkitBearerCSD, CSD: f.CSD}, f.Type == ToolkitBearerCSD) {
		f.CSD = nil
	}
	if isStale(bearerFields{Type: ToolkitBearerPacketExtended, PacketExtended: f.PacketExtended}, f.Type == ToolkitBearerPacketExtended) {
		f.PacketExtended = nil
	}
	if isStale(bearerFields{Type: ToolkitBearerEUTRAN, EUTRAN: f.EUTRAN}, f.Type == ToolkitBearerEUTRAN) {
		f.EUTRAN = nil
	}
	if isStale(bearerFields{Type: ToolkitBearerNGRAN, NGRAN: f.NGRAN}, f.Type == ToolkitBearerNGRAN) {
		f.NGRAN = nil
	}
	if isStale(bearerFields{Type: ToolkitBearerUSB, Local: f.Local}, f.Type.isLocal()) {
		f.Local = nil
	}
	return f
}

func (t ToolkitBearerType) isLocal() bool {
	return t == ToolkitBearerBluetooth || t == ToolkitBearerIrDA || t == ToolkitBearerRS232 || t == ToolkitBearerUSB
}

// Validate lists the departures from TS 31.111 8.52. What cannot be encoded is left for
// [ToolkitBearer.AppendBinary] to report.
func (v ToolkitBearer) Validate() []schema.Finding {
	c := schema.Checker{Clause: "TS 31.111 8.52"}
	b, err := v.append(nil)
	if err != nil {
		return nil
	}
	var f bearerFields
	switch _, err := decodeBearerFields(&f, b); {
	case v.Type == ToolkitBearerPacket:
		p := v.asBytes()
		validateBearerBytes(&c, &p)
	case v.Type == 0 || v.Type > ToolkitBearerNGRAN && v.Type != ToolkitBearerUSB:
		c.Warnf("type", "%s is reserved", v.Type)
	case err != nil:
		c.Errorf("parameters", "type %s cannot have %s", v.Type, fault.Count(len(b)-1, "byte"))
	case v.Type == ToolkitBearerDefault || v.Type == ToolkitBearerWLAN:
		c.Extra("parameters", b[1:])
	default:
		validateBearerFields(&c, &f)
	}
	return c.Findings
}

// Explain implements [schema.Explainer].
func (ToolkitBearer) Explain(b []byte) (_ []schema.Span, err error) {
	var v ToolkitBearer
	if err := v.UnmarshalBinary(b); err != nil {
		return nil, err
	}
	t := schema.NewTrace(b)
	if p, f := v.asBytes(), v.asFields(); f.isEmpty() {
		_, err = traceBearerBytes(t, &p, b)
	} else {
		_, err = traceBearerFields(t, &f, b)
	}
	if err != nil {
		return nil, err
	}
	return t.Spans(), nil
}
