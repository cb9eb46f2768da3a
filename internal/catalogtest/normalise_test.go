package catalogtest

import (
	"bytes"
	"cmp"
	"fmt"
	"math"
	"net/netip"
	"reflect"
	"slices"
	"strings"

	"github.com/simef/simef/csim"
	"github.com/simef/simef/ef"
	"github.com/simef/simef/ef/isim"
	"github.com/simef/simef/ef/telecom"
	"github.com/simef/simef/internal/codec"
	"github.com/simef/simef/nas"
	"github.com/simef/simef/sms"
)

// This file lists every way in which a value may differ from the one that its bytes
// decode to. Anything else is a silent substitution.

// isSpelling reports whether a field only chooses among codings of the other fields.
// Encoding follows it where it applies, and decoding sets it where it is needed.
func isSpelling(parent reflect.Type, f reflect.StructField) bool {
	switch f.Name {
	case "Frame", "Position", "Order", "BearerOrder", "Width", "PadTo", // framing
		"ZeroLength", "NegativeZero", "ShortForm", "Erased", "EmptyIndicator", // second forms of nothing
		"DestinationMarked", "ServiceCentreMarked", "Ignored", "NameOffset",
		"Coding", "Base", "GSMUnderscore", "PlainAPN", "SpareBits", "FillBits", "WholeBytes", // of text
		"WrongCRC", "WrongCount", "Lengths", "Fingerprint", "Clipped":
		return true
	}
	return f.Type == reflect.TypeFor[csim.Encoding]() || slices.Contains([]string{
		"nas.Timer.Unit", "nas.Timer3.Unit", "csim.IMSIM.Codes", "csim.IMSIT.Codes", "ruim.IMSIM.Codes", "ruim.IMSIT.Codes",
		"alpha.NetworkName.UCS2",
		"prl.Extended.Revision", // 0 stands for 3
		"csim.SMSP.Indicators", "ruim.SMSP.Indicators", "fivegs.DRI.RFU2",
	}, parent.String()+"."+f.Name)
}

// sameMeaning reports whether two values of one type are equal, or equal but for a
// normalisation that needs no look at their fields.
func sameMeaning(want, got reflect.Value, tag reflect.StructTag) bool {
	if !want.CanInterface() {
		return false
	}
	if reflect.DeepEqual(want.Interface(), got.Interface()) {
		return true
	}
	switch kind := want.Kind(); {
	case kind == reflect.Slice && isBytes(want.Type()):
		// Bytes that no length delimits cannot be told from padding.
		delimited := hasWord(tag, "tag") || hasWord(tag, "len") || hasWord(tag, "count")
		rest, starts := bytes.CutPrefix(got.Bytes(), want.Bytes())
		return starts && (len(rest) == 0 || !delimited && codec.All(rest, 0)) ||
			!delimited && bytes.Equal(codec.Trim(want.Bytes(), 0xFF), codec.Trim(got.Bytes(), 0xFF))
	case kind == reflect.Pointer && got.IsNil():
		ownNone := want.Type() == reflect.TypeFor[*csim.Encoding]() || want.Type() == reflect.TypeFor[*csim.RelativeTime]()
		return (hasWord(tag, "none") || hasWord(tag, "slots") || ownNone && tag == "") && isEmptySlot(want)
	case kind == reflect.Pointer && want.IsNil():
		// An optional tail is written as zero if the size has room for it.
		return hasWord(tag, "optional") && !hasWord(tag, "tag") && got.Elem().IsZero()
	case kind == reflect.Float64:
		return math.Abs(want.Float()-got.Float()) < 360.0/(1<<23) // two steps of TS 23.032
	case want.Type() == reflect.TypeFor[netip.Addr]():
		addr, _ := reflect.TypeAssert[netip.Addr](got)
		return want.IsZero() && addr.IsUnspecified()
	case want.Type() == reflect.TypeFor[nas.APN]():
		// "#" and hex is any bytes, which may be labels.
		return strings.HasPrefix(want.String(), "#") && !strings.HasPrefix(got.String(), "#")
	case kind == reflect.Struct:
		return hasOtherRaw(want, got) || hasTwoForms(want, got) || isOtherDirection(want) ||
			hasWord(tag, "slots") && isEmptySlot(want) && isEmptySlot(got)
	}
	return false
}

// hasTwoForms reports whether a short message or a toolkit bearer has both its bytes
// and their meaning, of which one follows the other. Their own tests edit each form.
func hasTwoForms(want, got reflect.Value) bool {
	switch want.Type() {
	case reflect.TypeFor[sms.TPDU](), reflect.TypeFor[sms.UserData](), reflect.TypeFor[ef.ToolkitBearer]():
		return !want.FieldByName("Fingerprint").IsZero() || !got.FieldByName("Fingerprint").IsZero()
	}
	return false
}

// isOtherDirection reports whether a command is read as a status report, or the reverse,
// because the status of its record does not suit it.
func isOtherDirection(want reflect.Value) bool {
	if !want.Type().ConvertibleTo(reflect.TypeFor[ef.SMS]()) {
		return false
	}
	record, _ := reflect.TypeAssert[ef.SMS](want.Convert(reflect.TypeFor[ef.SMS]()))
	if record.Status.IsOutgoing() {
		return record.Message.StatusReport != nil
	}
	return record.Message.Command != nil
}

// hasOtherRaw reports whether want has bytes in place of its fields, and they decode
// to fields after all, or are the stale coding of an edited text.
func hasOtherRaw(want, got reflect.Value) bool {
	name := "Raw"
	switch want.Type() {
	case reflect.TypeFor[sms.UserData]():
		name = "Data"
	case reflect.TypeFor[ef.SMSP](), reflect.TypeFor[isim.SMSP](), reflect.TypeFor[telecom.SMSP]():
		// A marked address is read from the ignored bytes.
		return want.FieldByName("Ignored").Len() > 0 &&
			(want.FieldByName("DestinationMarked").Bool() || want.FieldByName("ServiceCentreMarked").Bool())
	}
	raw := want.FieldByName(name)
	return raw.IsValid() && raw.Len() > 0 && got.FieldByName(name).Len() == 0
}

// isEmptySlot reports whether v is zero, or holds only the numbers that stand for none.
func isEmptySlot(v reflect.Value) bool {
	switch kind := v.Kind(); {
	case v.IsZero():
		return true
	case kind == reflect.Pointer:
		return v.Elem().CanUint() && isEmptySlot(v.Elem()) && !v.Elem().IsZero()
	case kind == reflect.Int: // of one byte
		return v.Int() == 0xFF
	case v.CanUint():
		return v.Uint() == 1<<v.Type().Bits()-1
	case kind == reflect.Struct && !isOpaque(v.Type()):
		for i := range v.NumField() {
			if !isSpelling(v.Type(), v.Type().Field(i)) && !isEmptySlot(v.Field(i)) {
				return false
			}
		}
		return true
	}
	return false
}

// isSet reports whether a list has no order of its own on the card.
func isSet(list reflect.Type, tag reflect.StructTag) bool {
	return list.Elem() == reflect.TypeFor[csim.AppLabel]() || list.Kind() == reflect.Slice && tag.Get("json") == "arfcns"
}

func sorted(list reflect.Value) reflect.Value {
	var items []reflect.Value
	for i := range list.Len() {
		items = append(items, list.Index(i))
	}
	slices.SortFunc(items, func(a, b reflect.Value) int { return cmp.Compare(fmt.Sprint(a), fmt.Sprint(b)) })
	return reflect.Append(reflect.Zero(list.Type()), items...)
}

func hasWord(tag reflect.StructTag, word string) bool {
	return slices.ContainsFunc(strings.Split(tag.Get("ef"), ","), func(s string) bool { return s == word || strings.HasPrefix(s, word+"=") })
}
