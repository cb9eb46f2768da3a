package fcp_test

import (
	"bytes"
	"encoding"
	"encoding/json"
	"os"
	"reflect"
	"regexp"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/simef/simef/fcp"
	"github.com/simef/simef/internal/filetest"
	"github.com/simef/simef/schema"
	"github.com/simef/simef/tlv"
)

func unhex(t testing.TB, text string) []byte {
	t.Helper()
	var b schema.Bytes
	require.NoError(t, b.UnmarshalText([]byte(text)))
	return b
}

// template wraps data objects in tag 62.
func template(t testing.TB, objects string) []byte {
	t.Helper()
	return tlv.Append(nil, 0x62, unhex(t, objects))
}

type vector struct {
	name     string
	raw      []byte
	json     string
	info     fcp.Info
	findings []string
}

// vectors are worked out from TS 102 221 11.1.1.4 and TS 51.011 9.2.1.
func vectors(t testing.TB) []vector {
	t.Helper()
	return []vector{{
		name: "MF",
		raw: template(t, "82027821 83023F00 A51B 800165 830400012345 870101 88010A 890101 8A0101 8B0103 C10107"+
			"8A0105 8C03031000 C60F 9001A0 830101 950100 830111 83018A 81020400"),
		json: `{"descriptor":{"type":"directory","shareable":true},"id":"3F00","proprietary":{
			"characteristics":{"clock_stop":true,"clock_level":"high","voltages":["b","c"]},
			"available_memory":{"bytes":74565,"width":4},"system_commands":{"terminal_capability":true},
			"environment":{"temperature":"b","high_humidity":true},"secured_apdu":1,"test_state":{"active":true},
			"test_criterion":"gsma","unknown":[{"tag":"C1","value":"07"}]},"life_cycle":"activated",
			"compact":[{"commands":["read","update"],"conditions":[{"user_authentication":true},{}]}],
			"pin_status":{"pins":[{"key":"pin_app1","enabled":true},{"key":"universal_pin","enabled":false,"usage":[]},
			{"key":"adm6","enabled":true}]},"total_size":1024}`,
		info: fcp.Info{ID: fcp.MF, Directory: true},
	}, {
		name: "ADF",
		raw:  template(t, "82023821 8407A0000000871002 A50B 8103021E21 82010A 820120 8A0107 8B062F0600020103 C609 90024080 9500 830181"),
		json: `{"descriptor":{"type":"directory","shareable":false},"aid":"A0000000871002",
			"proprietary":{"power":[{"voltage":["b"],"milliamperes":30,"frequency":33}],"min_clocks":[10,32]},"life_cycle":7,
			"reference":{"file":"2F06","environments":[{"environment":0,"record":2},{"environment":1,"record":3}]},
			"pin_status":{"pins":[{"key":"second_pin_app1","enabled":false,"empty_usage":true}],"bitmap":"4080"}}`,
		info: fcp.Info{AID: unhex(t, "A0000000871002"), Directory: true},
	}, {
		name: "cyclic, stated SFI",
		raw:  template(t, "82054621001C0A 83026F80 8A0106 8B036F0604 80020118 8801A0"),
		json: `{"descriptor":{"type":"cyclic","shareable":true,"records":{"length":28,"count":10}},"id":"6F80",
			"life_cycle":6,"reference":{"file":"6F06","record":4},"size":280,"sfi":{"value":20}}`,
		info: fcp.Info{ID: 0x6F80, Structure: schema.Cyclic, SFI: 20, Size: 280, RecordLength: 28, RecordCount: 10, Deactivated: true},
	}, {
		name: "BER-TLV, no SFI",
		raw:  template(t, "82027921 83024F02 A50F 83020064 840101 85020000 86020200 8A0105 AB05 8001019000 8003010000 8800"),
		json: `{"descriptor":{"type":"ber_tlv","shareable":true},"id":"4F02","proprietary":{"available_memory":100,
			"file_details":{"der_only":true},"reserved_size":0,"max_size":512},"life_cycle":"activated",
			"rules":[{"commands":["read"],"conditions":[{"kind":"always"}]}],"size":65536,"sfi":{"value":0}}`,
		info: fcp.Info{ID: 0x4F02, Structure: schema.BERTLV, Size: 65536},
	}, {
		name: "out of order, implied SFI",
		raw:  template(t, "80020009 D00101 82020120 83026F27 8B0105 A507 83020001 800101 8A0105"),
		json: `{"order":["80","D0","82","83","8B","A5","8A"],"descriptor":{"type":"transparent","shareable":false,"data_coding":32},
			"id":"6F27","proprietary":{"order":["83","80"],"characteristics":{"clock_stop":true,"clock_level":"none","voltages":[]},
			"available_memory":1},"life_cycle":"activated","reference":{"implicit_file":true,"record":5},"size":9,
			"unknown":[{"tag":"D0","value":"01","position":2}]}`,
		info:     fcp.Info{ID: 0x6F27, Structure: schema.Transparent, SFI: 7, Size: 9},
		findings: []string{"warning unknown[0]", "error order", "error proprietary.available_memory"},
	}, {
		name: "SIM DF",
		raw:  unhex(t, "0000 1234 7F20 02 0000000000 0A 99 02 11 04 00 82 8A 03 89 00"),
		json: `{"size":4660,"id":"7F20","type":"df","directory":{"clock_stop":true,"fast_clock":false,"clock_level":"low",
			"voltages":["3v"],"chv1_disabled":true,"df_count":2,"ef_count":17,"code_count":4,
			"chv1":{"attempts":2,"initialized":true},"unblock_chv1":{"attempts":10,"initialized":true},
			"chv2":{"attempts":3,"initialized":false},"unblock_chv2":{"attempts":9,"initialized":true},"trailing":"00"}}`,
		info: fcp.Info{ID: 0x7F20, Directory: true},
	}, {
		name: "SIM cyclic EF",
		raw:  unhex(t, "0000 000F 6F39 04 40 02 10 4F 04 02 03 03"),
		json: `{"size":15,"id":"6F39","type":"ef","ef":{"increase_allowed":true,"read":"always","update":"chv2","increase":"chv1",
			"rehabilitate":"adm4","invalidate":"never","invalidated":true,"usable_when_invalidated":true,
			"structure":"cyclic","record":{"length":3}}}`,
		info: fcp.Info{ID: 0x6F39, Structure: schema.Cyclic, Size: 15, RecordLength: 3, RecordCount: 5, Deactivated: true},
	}, {
		name: "SIM EF cut short",
		raw:  unhex(t, "0000 0009 6F07 04 00 1E F0 14 01 02 00"),
		json: `{"size":9,"id":"6F07","type":"ef","ef":{"increase_allowed":false,"read":"chv1","update":"adm14","increase":"never",
			"rehabilitate":"chv1","invalidate":"adm4","invalidated":false,"usable_when_invalidated":false,
			"length":{"excess":1},"structure":"transparent"}}`,
		info:     fcp.Info{ID: 0x6F07, Structure: schema.Transparent, Size: 9},
		findings: []string{"error ef.length"},
	}}
}

func blank(like fcp.Response) fcp.Response {
	return reflect.New(reflect.TypeOf(like).Elem()).Interface().(fcp.Response)
}

// encodeBothWays returns the bytes of r, which must be the same through JSON.
func encodeBothWays(t testing.TB, r fcp.Response) []byte {
	t.Helper()
	out, err := r.MarshalBinary()
	require.NoError(t, err)
	text, err := json.Marshal(r)
	require.NoError(t, err)
	back := blank(r)
	require.NoError(t, json.Unmarshal(text, back), "%s", text)
	again, err := back.AppendBinary([]byte{0x55})
	require.NoError(t, err, "%s", text)
	require.Equal(t, append([]byte{0x55}, out...), again, "%s", text)
	return out
}

func TestVectors(t *testing.T) {
	all := vectors(t)
	for _, v := range all {
		t.Run(v.name, func(t *testing.T) {
			r, err := fcp.Parse(v.raw)
			require.NoError(t, err)
			text, err := json.Marshal(r)
			require.NoError(t, err)
			require.JSONEq(t, v.json, string(text))
			require.Equal(t, v.info, r.Info())
			require.Equal(t, v.raw, encodeBothWays(t, r))
			var findings []string
			for _, f := range r.Validate() {
				findings = append(findings, string(f.Severity)+" "+f.Field)
			}
			require.ElementsMatch(t, v.findings, findings)

			for _, earlier := range all {
				reused := blank(r)
				decoder := reused.(encoding.BinaryUnmarshaler)
				_ = decoder.UnmarshalBinary(earlier.raw) // the other form fails
				require.NoError(t, decoder.UnmarshalBinary(v.raw))
				text, err = json.Marshal(reused)
				require.NoError(t, err)
				require.JSONEq(t, v.json, string(text), "after %s", earlier.name)
			}
		})
	}
}

func TestFindings(t *testing.T) {
	for _, c := range []struct {
		raw  []byte
		want []string
	}{
		{template(t, "82024121 83026F07 8401A0 A503880101 8A0109 8B036F0600 80020009"),
			[]string{"aid", "proprietary.environment", "life_cycle", "reference.record"}},
		{template(t, "82027821 8401A0 A507820109 86020100 8A0105 8B046F0601FF C609900180950109830101 8800"),
			[]string{"proprietary.min_clocks[0]", "proprietary.max_size", "reference.environments[0].record", "pin_status.pins[0].usage", "sfi"}},
		{unhex(t, "0000 0010 6F3A 04 40 11 F0 22 01 02 01 03"), []string{"ef.increase_allowed", "size"}},
		{unhex(t, "0000 0000 7F20 02 0000000000 09 20 00 00 04 00 838A838A"), []string{"directory.voltages"}},
	} {
		r, err := fcp.Parse(c.raw)
		require.NoError(t, err)
		var fields []string
		for _, f := range r.Validate() {
			fields = append(fields, f.Field)
		}
		require.ElementsMatch(t, c.want, fields)
	}
}

func TestBadInput(t *testing.T) {
	for name, c := range map[string]struct {
		raw  []byte
		kind error
	}{
		"empty":           {nil, schema.ErrShort},
		"FCI":             {unhex(t, "6F00"), schema.ErrInvalid},
		"status word":     {unhex(t, "620482024121 9000"), schema.ErrInvalid},
		"descriptor":      {template(t, "8203422100"), schema.ErrInvalid},
		"huge size":       {template(t, "82024121 800480000000"), schema.ErrInvalid},
		"compact":         {template(t, "82024121 8C020300"), schema.ErrShort},
		"reference":       {template(t, "82024121 8B026F06"), schema.ErrInvalid},
		"condition first": {template(t, "82024121 AB029000"), schema.ErrInvalid},
		"no bit for key":  {template(t, "82027821 C6059000830101"), schema.ErrShort},
		"SIM":             {unhex(t, "000000096F07040011"), schema.ErrShort},
	} {
		_, err := fcp.Parse(c.raw)
		require.ErrorIs(t, err, c.kind, name)
	}
}

func TestUnencodable(t *testing.T) {
	for _, text := range []string{
		`{"descriptor":{"type":64}}`,
		`{"sfi":{"value":32}}`,
		`{"size":-1}`,
		`{"compact":[{"commands":["read"]}]}`,
		`{"reference":{"record":1,"environments":[{}]}}`,
		`{"pin_status":{"trailing":"830101"}}`,
		`{"rules":[{"conditions":[{"key":"adm1"}]}]}`,
		`{"rules":[{"commands":["read"],"headers":[{"ins":50}]}]}`,
		`{"rules":[{"headers":[{"ins":50},{"cla":0}]}]}`,
		`{"rules":[{"conditions":[{"kind":"other","tag":"80"}]}]}`,
		`{"rules":[{"conditions":[{"kind":"other","tag":"90"}]}]}`,
		`{"compact":[{"commands":["read"],"conditions":[{"all":true,"secure_messaging":true,
			"external_authentication":true,"user_authentication":true,"environment":15}]}]}`,
	} {
		var v fcp.Template
		require.NoError(t, json.Unmarshal([]byte(text), &v), text)
		out, err := v.AppendBinary([]byte{1})
		require.Error(t, err, text)
		require.Equal(t, []byte{1}, out, text)
	}
}

func TestNestingIsBounded(t *testing.T) {
	raw, condition := []byte{0x90, 0}, fcp.Condition{Kind: fcp.KindAlways}
	for depth := 1; depth <= fcp.MaxDepth+1; depth++ {
		raw, condition = tlv.Append(nil, 0xA7, raw), fcp.Condition{Kind: fcp.KindNot, Conditions: []fcp.Condition{condition}}
		want := append([]byte{0x80, 1, 1}, raw...)
		decodeErr := new(fcp.Rules).UnmarshalBinary(want)
		out, encodeErr := fcp.Rules{{Commands: fcp.CommandRead, Conditions: []fcp.Condition{condition}}}.MarshalBinary()
		if depth > fcp.MaxDepth {
			require.ErrorIs(t, decodeErr, schema.ErrInvalid)
			require.ErrorIs(t, encodeErr, schema.ErrInvalid)
			continue
		}
		require.NoError(t, decodeErr)
		require.Equal(t, want, out)
	}
}

func TestCompactCondition(t *testing.T) {
	// With and without a condition for b8.
	for _, objects := range []string{"82024121 8C03 831000", "82024121 8C04 83201000"} {
		var v fcp.Template
		require.NoError(t, v.UnmarshalBinary(template(t, objects)))
		rule := (*v.Compact)[0]
		require.Equal(t, fcp.SecurityByte{}, rule.Condition(fcp.CommandRead))
		require.Equal(t, fcp.SecurityByte{UserAuthentication: true}, rule.Condition(fcp.CommandUpdate))
		require.Equal(t, fcp.SecurityByte{Never: true}, rule.Condition(fcp.CommandDelete))
	}
}

func TestBuild(t *testing.T) {
	access := schema.Access{Read: schema.PIN, Update: "PIN2/PIN", Activate: schema.ADM, Increase: schema.PIN}
	for _, c := range []struct {
		info      fcp.Info
		uicc, sim string
	}{{
		fcp.Info{ID: 0x6F39, Structure: schema.Cyclic, Size: 12, RecordLength: 3, SFI: schema.OptionalSFI},
		"82054621000304 83026F39 8A0105 AB2C 800101A406830101950108 800102A406830181950108" +
			"800110A40683010A950108 840132A406830101950108 8002000C 8800",
		"0000 000C 6F39 04 40 12 10 4F 01 02 03 03",
	}, {
		fcp.Info{ID: fcp.MF, Directory: true},
		"82027821 83023F00 A506800171870100 8A0105 AB0B800110A40683010A950108 C609900140830101830181",
		"0000 0000 3F00 01 0000000000 09 B1 00 00 04 00 838A838A",
	}} {
		uicc, err := fcp.NewTemplate(c.info, access)
		require.NoError(t, err)
		require.Equal(t, template(t, c.uicc), encodeBothWays(t, uicc))
		require.Empty(t, uicc.Validate())
		sim, err := fcp.NewSIMResponse(c.info, access)
		require.NoError(t, err)
		require.Equal(t, unhex(t, c.sim), encodeBothWays(t, sim))
		require.Empty(t, sim.Validate())
	}
	for _, info := range []fcp.Info{
		{ID: 0x4F02, Structure: schema.BERTLV, Size: 7, SFI: 30},
		{ID: 0x4F02, Structure: schema.Transparent, Size: 70000, Deactivated: true},
		{AID: schema.Bytes{0xA0, 1}, Directory: true},
	} {
		uicc, err := fcp.NewTemplate(info, schema.Access{})
		require.NoError(t, err)
		require.Equal(t, info, uicc.Info())
		require.Empty(t, uicc.Validate())
		_, err = fcp.NewSIMResponse(info, access)
		require.Error(t, err)
	}
	for _, info := range []fcp.Info{
		{Structure: schema.Transparent},
		{ID: 1},
		{ID: 1, Structure: schema.Transparent, SFI: 31},
		{ID: 1, Structure: schema.LinearFixed, RecordLength: 256, RecordCount: 1},
		{ID: 1, Structure: schema.LinearFixed, RecordLength: 1, RecordCount: 255},
		{ID: 1, Structure: schema.LinearFixed, RecordLength: 4, Size: 9},
	} {
		_, err := fcp.NewTemplate(info, access)
		require.Error(t, err, "%+v", info)
	}
}

func TestDumps(t *testing.T) {
	// Security domains answer with tag 6F, which is no FCP.
	pattern := regexp.MustCompile(`(?:RAW FCP Template: |"fcp_raw": ")((?:62|00)[0-9a-f]+)`)
	for _, name := range []string{"fairwaves.script", "sja5.script", "sja5.fsdump.json", "sysmosim-gr1.script"} {
		text, err := os.ReadFile(filetest.Reference(t, "dumps/"+name))
		require.NoError(t, err)
		matches := pattern.FindAllSubmatch(text, -1)
		require.NotEmpty(t, matches, name)
		for _, m := range matches {
			raw := unhex(t, string(m[1]))
			r, err := fcp.Parse(raw)
			require.NoError(t, err, "%s: %X", name, raw)
			require.Equal(t, raw, encodeBothWays(t, r), name)
			require.True(t, r.Info().Directory || r.Info().Structure != "", "%s: %X", name, raw)
		}
		t.Logf("%s: %d responses", name, len(matches))
	}
}

func FuzzParse(f *testing.F) {
	for _, v := range vectors(f) {
		f.Add(v.raw)
	}
	f.Add(template(f, "82024121 AB16 840132 A00D A406830101950108 A703 9E0190 9700 9C00"))
	f.Fuzz(func(t *testing.T, raw []byte) {
		input := bytes.Clone(raw)
		r, err := fcp.Parse(input)
		if err != nil {
			var placed *schema.Error
			require.ErrorAs(t, err, &placed)
			require.True(t, placed.Offset >= -1 && placed.Offset <= len(raw), err)
			return
		}
		clear(input)
		out := encodeBothWays(t, r)
		if len(out) >= len(raw) { // only a long form of a length may shrink
			require.Equal(t, raw, out)
		}
		back, err := fcp.Parse(out)
		require.NoError(t, err)
		require.Equal(t, r, back)
		require.Equal(t, r.Info(), back.Info())
		require.Equal(t, r.Validate(), back.Validate())
	})
}

func TestReusedValuesDoNotAllocate(t *testing.T) {
	if filetest.Instrumented {
		t.Skip("this build allocates")
	}
	for _, v := range vectors(t) {
		r, err := fcp.Parse(v.raw)
		require.NoError(t, err)
		decoder, buffer := r.(encoding.BinaryUnmarshaler), make([]byte, 0, 256)
		require.Zero(t, testing.AllocsPerRun(5, func() {
			if err = decoder.UnmarshalBinary(v.raw); err == nil {
				_, err = r.AppendBinary(buffer)
			}
		}), v.name)
		require.NoError(t, err)
	}
}
