package catalogtest

import (
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/simef/simef/card"
	"github.com/simef/simef/ef/fivegs"
	"github.com/simef/simef/internal/filetest"
	"github.com/simef/simef/schema"
)

// FuzzPolicies asserts that the parsed forms say all that their bytes do: encoding
// them gives those bytes again.
func FuzzPolicies(f *testing.F) {
	var policies []card.Entry
	for e := range card.NewCatalog().All() {
		if hasParsed(reflect.ValueOf(e.New()).Elem()) {
			policies = append(policies, e)
		}
	}
	for _, v := range filetest.Vectors(f, root) {
		if i := slices.IndexFunc(policies, func(e card.Entry) bool { return filetest.TypeName(e.New()) == v.Type }); i >= 0 {
			f.Add(uint8(i), []byte(v.Hex))
		}
	}
	f.Fuzz(func(t *testing.T, i uint8, raw []byte) {
		e := policies[int(i)%len(policies)]
		v := e.New()
		if v.UnmarshalBinary(raw) != nil {
			return
		}
		got, err := v.MarshalBinary()
		reflect.ValueOf(v).Elem().FieldByName("Parsed").SetZero()
		if want, _ := v.MarshalBinary(); err != nil || !slices.Equal(want, got) {
			t.Fatalf("%s %X: the parsed forms give %X, not %X (%v)", e.Name, raw, got, want, err)
		}
	})
}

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
