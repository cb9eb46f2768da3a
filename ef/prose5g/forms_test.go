package prose5g_test

import (
	"bytes"
	"encoding/json"
	"fmt"
	"net/netip"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/simef/simef/ef/fivegs"
	"github.com/simef/simef/ef/prose5g"
	"github.com/simef/simef/plmn"
	"github.com/simef/simef/schema"
)

func unhex(s string) (b schema.Bytes) {
	if err := b.UnmarshalText([]byte(s)); err != nil {
		panic(err)
	}
	return b
}

// reread returns what the bytes of v decode to.
func reread[T any, P interface {
	*T
	schema.Content
}](t *testing.T, v T) (back T) {
	b, err := P(&v).MarshalBinary()
	require.NoError(t, err)
	require.NoError(t, P(&back).UnmarshalBinary(b))
	return back
}

func findings(v interface{ Validate() []schema.Finding }) string {
	var found []string
	for _, f := range v.Validate() {
		found = append(found, string(f.Severity)+" "+f.Field)
	}
	return strings.Join(found, ", ")
}

// Values of "served by NG-RAN" (TS 24.555 figure 5.4.2.2).
const (
	germany      = "0005000362F210"
	america      = "00050003130014"
	britain      = "0005000332F451"
	germanyShort = "000362F210"
	americaShort = "0003130014"
)

func TestEitherFormMayBeEdited(t *testing.T) {
	parsed := func(v *prose5g.DC) {
		v.Parsed.Served = &prose5g.CommunicationServed{PLMNs: []plmn.ID{plmn.MustParse("310-410")}}
	}
	raw := func(hex string) func(*prose5g.DC) { return func(v *prose5g.DC) { v.Served = unhex(hex) } }
	noBytes := func(v *prose5g.DC) { v.Served = nil }
	noParsed := func(v *prose5g.DC) { v.Parsed.Served = nil }
	noFingerprint := func(v *prose5g.DC) { v.Parsed.Fingerprint = nil }
	type edits = []func(*prose5g.DC)
	const refused, stale = "refused", "warning parsed.served"
	for name, c := range map[string]struct {
		from           string
		edits          edits
		want, findings string
	}{
		"nothing":                {germany, nil, germany, ""},
		"bytes":                  {germany, edits{raw(britain)}, britain, stale},
		"bytes in place":         {germany, edits{func(v *prose5g.DC) { v.Served[6] = 0x20 }}, "0005000362F220", stale},
		"bytes that do not fit":  {germany, edits{raw("0801")}, "0801", stale + ", warning served"},
		"bytes removed":          {germany, edits{noBytes}, "", stale + ", error served"},
		"bytes alone":            {germany, edits{raw(britain), noParsed}, britain, ""},
		"parsed":                 {germany, edits{parsed}, america, ""},
		"parsed removed":         {germany, edits{noParsed}, "", "warning served, error served"},
		"parsed alone":           {germany, edits{parsed, noBytes, noFingerprint}, america, ""},
		"all parsed forms gone":  {germany, edits{noParsed, noFingerprint}, germany, ""},
		"both alike":             {germany, edits{parsed, raw(america)}, america, ""},
		"both, unlike":           {germany, edits{parsed, raw(britain)}, refused, "error parsed.served"},
		"edited and removed":     {germany, edits{parsed, noBytes}, refused, "error parsed.served"},
		"no fingerprint, alike":  {germany, edits{noFingerprint}, germany, ""},
		"no fingerprint, unlike": {germany, edits{parsed, noFingerprint}, refused, "error parsed.served"},
		"no length, untouched":   {germanyShort, nil, germanyShort, "warning served"},
		"no length, parsed":      {germanyShort, edits{parsed}, americaShort, "warning served"},
		"neither reading":        {"0801", nil, "0801", "warning served"},
		"parsed over misfits":    {"0801", edits{parsed}, refused, "error parsed.served"},
	} {
		v := reread(t, prose5g.DC{Served: unhex(c.from), ValidityTimer: 1, Frame: schema.Frame{Size: 32}})
		for _, edit := range c.edits {
			edit(&v)
		}
		text, err := json.Marshal(v)
		require.NoError(t, err)
		var viaJSON prose5g.DC
		require.NoError(t, json.Unmarshal(text, &viaJSON))
		for _, v := range []prose5g.DC{v, viaJSON} {
			assert.Equal(t, c.findings, findings(v), name)
			if _, err := v.MarshalBinary(); c.want == refused {
				assert.ErrorIs(t, err, schema.ErrInvalid, name)
			} else {
				assert.Equal(t, c.want, reread(t, v).Served.String(), name)
			}
		}
		after, err := json.Marshal(v)
		require.NoError(t, err)
		assert.JSONEq(t, string(text), string(after), "encoding changed the value")
	}
}

func TestBothReadingsGiveTheSameFields(t *testing.T) {
	for _, hex := range []string{germany, germanyShort} {
		v := reread(t, prose5g.DC{Served: unhex(hex)})
		assert.Equal(t, []plmn.ID{plmn.MustParse("262-01")}, v.Parsed.Served.PLMNs)
	}
}

// Without the inner length, a lone list of no networks would be 0000, which reads as a
// length and no list.
func TestAmbiguousEditIsRefused(t *testing.T) {
	v := reread(t, prose5g.EU{Served: unhex(germanyShort)})
	v.Parsed.Served.Layer3 = []plmn.ID{}
	_, err := v.MarshalBinary()
	assert.ErrorIs(t, err, schema.ErrInvalid)
}

func TestAddressTypeFollowsTheAddress(t *testing.T) {
	dd := reread(t, prose5g.DD{DDNMF: &prose5g.DDNMF{Type: prose5g.AddressIPv4, Address: unhex("04C0000201")}})
	*dd.Parsed.DDNMFAddress = prose5g.Address{FQDN: "a.b"}
	assert.Equal(t, &prose5g.DDNMF{Type: prose5g.AddressFQDN, Address: unhex("0401610162")}, reread(t, dd).DDNMF)
	assert.Equal(t, prose5g.AddressIPv4, dd.DDNMF.Type, "encoding changed the value")
	dd.DDNMF.Type = prose5g.AddressIPv6
	_, err := dd.MarshalBinary()
	require.ErrorIs(t, err, schema.ErrInvalid)

	uir := reread(t, prose5g.UIR{Parsed: prose5g.UIRParsed{Address: &prose5g.Address{IPv6: netip.MustParseAddr("2001:db8::1")}}})
	assert.Equal(t, uint8(2), uir.Indicators.AddressType)
	assert.Equal(t, "20010DB8000000000000000000000001", uir.Address.String())

	uir.Indicators.AddressType, uir.Address = 1, unhex("C0000201")
	assert.Equal(t, "192.0.2.1", reread(t, uir).Parsed.Address.IPv4.String())
}

func TestKeysAreHiddenInBothForms(t *testing.T) {
	key := strings.Repeat("C7", 32)
	whole := unhex("0032 0030 0003A1A2A3 0000000009 01" + key + "00 02 0000")
	whole[1], whole[3] = byte(len(whole)-2), byte(len(whole)-4)
	for _, services := range []schema.Bytes{whole, whole[:len(whole)-1]} {
		for _, v := range []schema.Content{
			new(reread(t, prose5g.U2NRU{RelayServices: services})), new(reread(t, prose5g.RU{RelayServices: services})),
			new(reread(t, prose5g.U2URU{RelayServices: services})), new(reread(t, prose5g.EU{RelayServices: services})),
		} {
			assert.True(t, v.File().Secret)
			assert.NotContains(t, strings.ToUpper(fmt.Sprintf("%v %#v %x %v", v, v, v, v.Validate())), "C7C7")
			text, err := json.Marshal(v)
			require.NoError(t, err)
			assert.Contains(t, string(text), key)
		}
	}
	v := reread(t, prose5g.U2NRU{RelayServices: whole})
	assert.True(t, bytes.Equal(unhex(key), v.Parsed.RelayServices.Services[0].Discovery.Sending.DUSK))
}

func TestRemovedFormOfAnOptionalObject(t *testing.T) {
	v := reread(t, prose5g.DC{Served: unhex(germany), Privacy: unhex("00040000012C")})
	v.Parsed.Privacy, v.Size = nil, 32
	assert.Equal(t, "warning privacy", findings(v))
	assert.Nil(t, reread(t, v).Privacy)
	v.Privacy = nil
	assert.Empty(t, findings(v))
}

func TestFindingsOfServices(t *testing.T) {
	const noDNN = "warning services[0].session.has_dnn"
	session := &prose5g.Session{Type: fivegs.SessionIPv4}
	for code, want := range map[[3]byte]string{{0, 0, 0x01}: "", {0, 0, 0x0A}: "", {0, 0, 0x0B}: noDNN, {0x01, 0, 0x01}: noDNN} {
		codes := [][3]byte{code}
		assert.Equal(t, want, findings(prose5g.NetworkRelayServices{
			Services: []prose5g.NetworkRelayService{{Codes: codes, Layer: prose5g.Layer3, Session: session}},
		}), code)
		assert.Equal(t, want, findings(prose5g.RemoteServices{
			Services: []prose5g.RemoteService{{Codes: codes, Layer: prose5g.Layer3, Session: session}},
		}), code)
	}
	assert.Equal(t, "warning services[0].codes, warning services[0].traffic",
		findings(prose5g.UERelayServices{Services: []prose5g.UERelayService{{Layer: prose5g.Layer2, Traffic: prose5g.TrafficIP}}}))
}

func TestFindings(t *testing.T) {
	spare := [][3]byte{{0, 0, 0x0D}, {0, 0, 0x0E}, {0, 0, 0x10}}
	assert.Equal(t, "warning services[0].codes[1]",
		findings(prose5g.NetworkRelayServices{Services: []prose5g.NetworkRelayService{{Codes: spare, Layer: prose5g.Layer2}}}))
	assert.Equal(t, "warning services[0].codes[0], warning services[0].codes[1]",
		findings(prose5g.UERelayServices{Services: []prose5g.UERelayService{{Codes: spare, Layer: prose5g.Layer2}}}))
	assert.Equal(t, "error groupcast_rules", findings(prose5g.NR{}))
	assert.Equal(t, "error ", findings(prose5g.PKMF{}))
	assert.Equal(t, "error networks", findings(prose5g.N3IWFSelection{}))
	assert.Empty(t, findings(prose5g.Identifiers{Apps: []prose5g.App{{AppID: "\xFF"}}}))
	assert.Equal(t, "warning indicators.data_received, warning indicators.address_type, error address",
		findings(prose5g.UIR{Indicators: prose5g.Indicators{DataReceived: 3}, Frame: schema.Frame{Size: 32}}))
}
