package saip_test

import (
	"bytes"
	"encoding/base64"
	"encoding/hex"
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/simef/simef/card"
	"github.com/simef/simef/card/saip"
	"github.com/simef/simef/fcp"
	"github.com/simef/simef/internal/filetest"
	"github.com/simef/simef/schema"
)

func TestExpectedFiles(t *testing.T) {
	type line struct {
		Path, Structure, Hex, SFI, Link, LCSI string
		Record, Reserved                      int
	}
	eachPackage(t, func(t *testing.T, name string) {
		data := readFile(t, name)
		p := parse(t, data)
		var got []line
		for f := range p.Card.Files() {
			var response fcp.Template
			require.NoError(t, response.UnmarshalBinary(f.Info().FCP), f.Path())
			assert.Empty(t, response.Validate(), f.Path())
			for record := min(f.RecordCount(), 1); f.Structure() != "" && record <= f.RecordCount(); record++ {
				l := line{Path: f.Path(), Structure: string(f.Structure()), Record: record, Hex: contents(t, p.Card, f.Path(), record)}
				if record <= 1 {
					l.SFI, l.Link = f.Info().SFI.String(), f.Link()
					if f.LifeCycle() != fcp.LifeCycleActivated {
						l.LCSI = fmt.Sprintf("%02X", uint8(f.LifeCycle()))
					}
					if f.Structure() == schema.BERTLV {
						l.Reserved = response.Proprietary.ReservedSize.Bytes
					}
				}
				got = append(got, l)
			}
		}
		want := filetest.ReadLines[line](t, strings.TrimSuffix(name, ".der")+".jsonl")
		assert.ElementsMatch(t, want, got)
		assert.Equal(t, data, save(t, p))
	})
}

func TestSettingsAreRead(t *testing.T) {
	p := open(t)
	var got []string
	for _, s := range p.Settings(saip.SettingsOptions{ShowSecrets: true}) {
		got = append(got, s.Group+"."+s.Field+"="+s.Value)
	}
	assert.Equal(t, strings.Fields(`
		header.name="test" header.iccid="8900012345678901234" header.version="2.3" header.services=["usim","isim","milenage"]
		header.templates=["2.23.143.1.2.1","2.23.143.1.2.4","2.23.143.1.2.5","2.23.143.1.2.8"]
		USIM/aka.algorithm="milenage" USIM/aka.options="00"
		USIM/aka.k="000102030405060708090A0B0C0D0E0F" USIM/aka.opc="101112131415161718191A1B1C1D1E1F"
		ISIM/aka.shared_with="USIM"
		pin1.value="1234" pin1.attempts=3 pin1.attempts_left=3 pin1.enabled=false pin1.puk="puk1"
		adm1.value="0123456789ABCDEF" adm1.attempts=10 adm1.attempts_left=10 adm1.enabled=true
		USIM/pin2.value="5678" USIM/pin2.attempts=3 USIM/pin2.attempts_left=3 USIM/pin2.enabled=true USIM/pin2.puk="puk2"
		puk1.value="12345678" puk1.attempts=10 puk1.attempts_left=10 puk2.value="87654321" puk2.attempts=5 puk2.attempts_left=5`),
		strings.Fields(strings.ReplaceAll(strings.Join(got, " "), ", ", ",")))
}

func TestResponsesAndAccess(t *testing.T) {
	p := open(t, "a3{83:0809", "a3{a1{8a:04} 83:0809")
	for path, want := range map[string]string{
		"USIM":      "62{82:7821 84:a0000000871002ff49ff0589 8a:05 8b:2f060e c6:900160830101830181" + "83010a}",
		"USIM/6F07": "62{82:4121 83:6f07 8a:04 8b:6f0602 80:0009 88:38}",
		"USIM/6F06": "62{82:422100160e 83:6f06 8a:05 8b:6f060a 80:0134 88:b8}",
	} {
		f, err := p.Card.File(path)
		require.NoError(t, err)
		assert.Equal(t, want, notation(f.Info().FCP))
	}
	access, err := p.Card.Access("IMSI")
	require.NoError(t, err)
	require.NoError(t, access.Assumed)
	assert.Equal(t, "PIN1", access.Read.String())
	assert.Equal(t, fcp.Keys(fcp.KeyPINApp1), access.Disabled)
	assert.True(t, p.Card.IsAbsent("USIM/6F40"))
	assert.True(t, p.Card.IsAbsent("3F00/7F10/5F3A/4F3A"))
}

func TestForms(t *testing.T) {
	data := der(sample)
	digits, letters := hex.EncodeToString(data), base64.StdEncoding.EncodeToString(data)
	wrap := func(s string, n int) (lines string) {
		for ; len(s) > n; s = s[n:] {
			lines += s[:n] + "\r\n"
		}
		return lines + s + "\r\n"
	}
	for name, text := range map[string]string{
		"hex":         digits,
		"spaced":      fmt.Sprintf("% X\n", data),
		"odd lines":   wrap(digits, 75),
		"C":           strings.ReplaceAll(fmt.Sprintf("% #x", data), " ", ", "),
		"mark":        "\uFEFF\n" + digits + "\n\n",
		"UTF-16":      "\xFF\xFE" + strings.Join(strings.Split(digits+"\r\n", ""), "\x00") + "\x00",
		"base64":      letters,
		"wrapped":     wrap(letters, 64),
		"quoted":      `"` + letters + `"`,
		"URL, no pad": base64.RawURLEncoding.EncodeToString(data),
	} {
		assert.True(t, saip.Detect([]byte(text)), name)
		p, err := saip.Read(strings.NewReader(text), nil)
		require.NoError(t, err, name)
		assert.Equal(t, data, save(t, p), name)
	}
	for _, text := range []string{"", "{}", "select MF", "# a0 28 80", "A0 A4 00 00 02 3F 00", "oops", "\xFF\xFE{\x00"} {
		assert.False(t, saip.Detect([]byte(text)), text)
	}
	_, err := saip.Parse([]byte("value1 ProfileElement ::= header : {"), nil)
	assert.ErrorContains(t, err, "value notation")
}

func TestDamage(t *testing.T) {
	for _, c := range []struct {
		old, new string
		kind     error
		at, want string // at is the hex that the offset points to
	}{
		{"83:0041", "83:0041 82:0f 83:00", schema.ErrTooLong, "830100", "element 5 (usim), offset %d: the contents pass the end of USIM/6F46"},
		{"02:10", "02:c8", schema.ErrInvalid, "0201c8", "element 11 (genericFileManagement), offset %d: a skip is not a number"},
		{"80:0100}", "80:020001}", schema.ErrTooLong, "8003020001", "offset %d: a file exceeds the limit of 131072 bytes"},
		{"80:0134", "80:0135", schema.ErrInvalid, "80020135", "element 2 (mf), offset %d: the size of file 2F06, 309, is not a multiple"},
		{"c7:7fd06f3b", "c7:7fd06f00", schema.ErrInvalid, "62", "offset %d: 3F00/7F10/6F3B is a link to USIM/6F00, which"},
		{"c7:7fd06f3b", "c7:7f106f3b", schema.ErrInvalid, "62", "offset %d: the link 3F00/7F10/6F3B leads in a circle"},
		{"c7:7fd06f3b", "c7:7fd0", schema.ErrInvalid, "62", "offset %d: only one of the link"},
		{"83:6f99", "83:6f3b", schema.ErrInvalid, "62", "offset %d: 3F00/7F10/6F3B is created twice"},
		{"30{62{82:7821", "30{80:7f11 62{82:7821", schema.ErrInvalid, "80027f11", "offset %d: no earlier element creates the directory 3F00/7F11"},
		{"30{62{82:7821", "30{81:00 62{82:7821", schema.ErrInvalid, "810100", "offset %d: there are contents, but no elementary file"},
		{"a3{a1{80:08}}", "", schema.ErrInvalid, "b5", "element 9 (isim), offset %d: file 6F02 has no size"},
		{"81:31323334ffffffff", "81:31323334", schema.ErrInvalid, "8104", "element 4 (pinCodes), offset %d: the code has 4 bytes, want 8"},
		{"83:8900012345678901234f", "83:89", schema.ErrInvalid, "830189", "element 1 (header), offset %d: the ICCID has 1 byte"},
		{"a0{80: 81:0d}", "", schema.ErrInvalid, "aa00", "element 14 (end), offset %d: the identification number is missing"},
		{usim, "", schema.ErrInvalid, "b4", "element 5 (opt-usim), offset %d: no earlier element creates the application"},
		{end, "", schema.ErrShort, "", "element 13 (rfm), offset %d: the package stops after this element"},
	} {
		data := der(variant(t, c.old, c.new))
		_, err := saip.Parse(data, nil)
		require.ErrorIs(t, err, c.kind, c.want)
		var offset int
		_, place, _ := strings.Cut(err.Error(), "offset ")
		_, scanErr := fmt.Sscanf(place, "%d", &offset)
		require.NoError(t, scanErr)
		assert.ErrorContains(t, err, fmt.Sprintf(c.want, offset))
		assert.True(t, bytes.HasPrefix(data[offset:], unhex(c.at)), "%v", err)
	}
	data := der(sample)
	for n := 1; n < len(data); n++ {
		_, err := saip.Parse(data[:n], nil)
		require.ErrorIs(t, err, schema.ErrShort)
		require.Regexp(t, `^element \d+.*, offset \d+: `, err.Error())
	}
}

func TestSmallPackagesStaySmall(t *testing.T) {
	for limit, file := range map[string]string{
		"4194304 bytes":       "62{82:4121 83:%04x 80:020000 a5{c2:00}} ",
		"131072 records":      "62{82:42210001 83:%04x 80:ff} ",
		"16384 files":         "62{82:4121 83:%04x 80:00} ",
		"250000 data objects": "62{82:4121 83:%04x 80:00} " + strings.Repeat("81: ", 12),
		"8 identifiers":       "62{82:7821 83:%04x} ",
	} {
		var files strings.Builder
		for id := range 1 << 14 {
			fmt.Fprintf(&files, file, 0x8000+id)
		}
		_, err := saip.Parse(der(header+mf+"a1{a0{81:02} a1{30{"+files.String()+"}}}"+end), nil)
		require.ErrorIs(t, err, schema.ErrTooLong)
		assert.ErrorContains(t, err, "element 3")
		assert.ErrorContains(t, err, limit)
	}
}

func TestUnknownTemplate(t *testing.T) {
	p := open(t, "81:67810f010204", "81:67810f01020463")
	require.Len(t, p.Notes(), 2)
	assert.Contains(t, p.Notes()[0], "element 5 (usim) uses the unknown template 2.23.143.1.2.4.99")
	assert.Contains(t, p.Notes()[1], "3F00/7F10/6F3B is a link to a file that is not shown")
	assert.True(t, p.IsPartial())
	assert.False(t, p.Card.IsAbsent("USIM/6F07"))

	require.NoError(t, p.Card.UpdateBinary("GID1", 0, []byte{7}))
	require.NoError(t, p.Set("USIM/pin2", "0000"))
	assert.Equal(t, variant(t, "81:67810f010204", "81:67810f01020463", "83:a1a2", "83:07a2ffffffffffff", "35363738ff", "30303030ff"), notation(save(t, p)))

	addFile(t, p.Card, card.Info{Path: "USIM/6F07", Structure: schema.Transparent}, []byte{1})
	_, err := p.MarshalBinary()
	assert.ErrorContains(t, err, "unknown template")
}

func TestFurtherUSIM(t *testing.T) {
	second := strings.NewReplacer("7fd0", "7fd1", "ff0589", "ff0590", "81:04", "81:20", "0809", "0829").Replace(usim) +
		" " + strings.Replace(usimAKA, "81:07", "81:21", 1) + " "
	p := open(t, isim, second+isim)
	assert.Equal(t, "080910101032547698", contents(t, p.Card, "IMSI", 0))
	assert.Equal(t, "A0000000871002FF49FF0590", p.AKA[1].Application)
	require.Len(t, p.Notes(), 1)
	require.NoError(t, p.Card.Remove("GID1"))
	assert.Contains(t, notation(save(t, p)), second)
}

func TestIdentifierThatIsAName(t *testing.T) {
	p := open(t, "81:c0de", "81:c0de 80:7fd0 62{82:4121 83:acdc 8b:01 80:01}")
	assert.True(t, p.Card.IsAbsent("USIM/5FA0"))
	assert.Len(t, p.Notes(), 1)
}

func TestLinkedDirectory(t *testing.T) {
	const link = "81:c0de 80:7fd0 62{82:7821 83:5f10 8b:0e c7:7f10} 62{82:4121 83:6f98 8b:2f0601 80:01} 81:5a"
	p := open(t, "81:c0de", link)
	assert.Equal(t, "5A", contents(t, p.Card, "3F00/7F10/6F98", 0))
	require.NoError(t, p.Card.UpdateBinary("USIM/5F10/6F98", 0, []byte{0x6B}))
	assert.Equal(t, variant(t, "81:c0de", link, "81:5a", "81:6b"), notation(save(t, p)))
}

func TestContentsOfALinkGoToItsTarget(t *testing.T) {
	p := open(t, "c7:7fd06f3b}", "c7:7fd06f3b} 02:1a 81:41")
	assert.Equal(t, "41FF", contents(t, p.Card, "USIM/6F3B", 2)[:4])
	require.NoError(t, p.Card.SetBytes("USIM/6F3B", 2, append([]byte{0x42}, bytes.Repeat([]byte{0xFF}, 25)...)))
	assert.Equal(t, variant(t, "a8{83:00}", "a8{83:00} a9{82:1a 83:42}"), notation(save(t, p)))
}

func TestSecretsStayHidden(t *testing.T) {
	p := open(t)
	shown := fmt.Sprintf("%v %+v %#v %x %s", p, *p, struct{ p saip.Package }{*p}, p.AKA, p.Settings(saip.SettingsOptions{}))
	shown += fmt.Sprintf("%+v %#v %v", p.AKA, p.PINs, p.PUKs)
	for _, secret := range []string{"0a0b0c0d", "0A0B0C0D", "10 11 12 13", "0xa, 0xb", "\x0a\x0b\x0c", "87654321", "3837363534"} {
		assert.NotContains(t, shown, secret)
	}
}

func FuzzParse(f *testing.F) {
	f.Add(der(sample), uint16(3), byte(1))
	for _, name := range []string{"ber-tlv", "do-not-create", "generic-only", "not-canonical", "patterns", "unknown-parts"} {
		f.Add(readFile(f, "testdata/"+name+".der"), uint16(7), byte(2))
	}
	f.Fuzz(func(t *testing.T, data []byte, pick uint16, value byte) {
		p, err := saip.Parse(data, nil)
		if err != nil {
			return
		}
		if out := save(t, p); data[0]&0xE0 == 0xA0 {
			require.Equal(t, data, out)
		}
		p.Check()
		require.Empty(t, saip.Diff(p, p.Clone(), card.DiffOptions{}))
		files := elementaryFiles(p.Card)
		if len(files) == 0 {
			return
		}
		file := files[int(pick)%len(files)]
		record := min(file.RecordCount(), 1)
		if b, _ := file.Bytes(record); len(b) > 0 && !strings.HasSuffix(file.Path()+file.Link(), "2FE2") {
			b[int(pick)%len(b)] = value
			if p.Card.SetBytes(file.Path(), record, b) == nil {
				require.Equal(t, contents(t, p.Card, file.Path(), record), contents(t, parse(t, save(t, p)).Card, file.Path(), record))
			}
		}
		if p.Card.Remove(file.Path()) == nil {
			_, _ = p.MarshalBinary() // it may be refused, but must not panic
		}
	})
}

func elementaryFiles(c *card.Card) (files []*card.File) {
	for f := range c.Files() {
		if f.Structure() != "" {
			files = append(files, f)
		}
	}
	return files
}
