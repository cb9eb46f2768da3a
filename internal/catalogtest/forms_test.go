package catalogtest

import (
	"reflect"
	"slices"
	"strings"

	"github.com/simef/simef/ef/fivegs"
	"github.com/simef/simef/internal/filetest"
	"github.com/simef/simef/schema"
)

// reconciled returns a copy of v in which, of two forms of one value, the one that
// encoding rightly did not follow is replaced by what back has.
func reconciled(v, back schema.Content) reflect.Value {
	want := reflect.New(reflect.TypeOf(v).Elem()).Elem()
	want.Set(reflect.ValueOf(v).Elem())
	detach(want)
	warned := slices.ContainsFunc(v.Validate(), func(f schema.Finding) bool { return strings.Contains(f.Message, "out of date") })
	var got []reflect.Value
	filetest.Walk(reflect.ValueOf(back), func(part reflect.Value) {
		if hasParsed(part) {
			got = append(got, part)
		}
	})
	filetest.Walk(want, func(part reflect.Value) {
		if hasParsed(part) && len(got) > 0 {
			reconcileForms(part, got[0], warned)
			got = got[1:]
		}
	})
	filetest.Walk(want, moveSpareBits)
	return want
}

func hasParsed(v reflect.Value) bool {
	return v.Kind() == reflect.Struct && v.FieldByName("Parsed").IsValid()
}

func reconcileForms(want, got reflect.Value, warned bool) {
	take := func(want, got reflect.Value, names ...string) {
		for _, name := range names {
			if f := want.FieldByName(name); f.IsValid() {
				f.Set(got.FieldByName(name))
				detach(f)
			}
		}
	}
	wantParsed, gotParsed := want.FieldByName("Parsed"), got.FieldByName("Parsed")
	for f := range wantParsed.Type().Fields() {
		parsed, name := wantParsed.FieldByName(f.Name), strings.Replace(f.Name, "DDNMFAddress", "DDNMF", 1)
		switch {
		case name == "Fingerprint":
			take(wantParsed, gotParsed, name)
		case (warned || parsed.IsNil()) && difference(want.FieldByName(name), got.FieldByName(name), "") == "":
			take(wantParsed, gotParsed, f.Name)
		default:
			// The parsed form must read back. It also decides its indicator or address type.
			take(want, got, name, "Indicators")
		}
	}
}

// moveSpareBits puts the spare bits that a URSP value includes where decoding does.
func moveSpareBits(part reflect.Value) {
	if !part.CanAddr() || !part.CanInterface() {
		return
	}
	switch v := part.Addr().Interface().(type) {
	case *fivegs.RouteComponent:
		v.RFU |= v.SSCMode&^7 | uint8(v.SessionType&^7) | uint8(v.PreferredAccess&^3)
		v.SSCMode, v.SessionType, v.PreferredAccess = v.SSCMode&7, v.SessionType&7, v.PreferredAccess&3
	case *fivegs.TrafficComponent:
		v.RFU |= (uint8(v.FlowLabel>>16) | uint8(v.VID>>8)) & 0xF0
		v.FlowLabel, v.VID = v.FlowLabel&0xFFFFF, v.VID&0xFFF
	}
}
