package saip_test

import (
	"encoding/hex"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/simef/simef/card"
	"github.com/simef/simef/card/saip"
	"github.com/simef/simef/internal/filetest"
	"github.com/simef/simef/tlv"
)

// der encodes a notation in which "a0{80:02 81:}" is the object A0 that holds two others.
func der(text string) []byte {
	var b tlv.Builder
	for _, word := range strings.Fields(strings.NewReplacer("{", "{ ", "}", " } ").Replace(text)) {
		name, value, _ := strings.Cut(strings.TrimSuffix(word, "{"), ":")
		var tag tlv.Tag
		_ = tag.UnmarshalText([]byte(name))
		switch {
		case word == "}":
			b.End()
		case strings.HasSuffix(word, "{"):
			b.Begin(tag)
		default:
			b.Add(tag, unhex(value))
		}
	}
	out, err := b.Bytes()
	if err != nil {
		panic(err)
	}
	return out
}

// notation is the reverse of der.
func notation(b []byte) string {
	var words []string
	for len(b) > 0 {
		tag, value, rest, err := tlv.Cut(b)
		if err != nil {
			panic(err)
		}
		if b = rest; tag.IsConstructed() {
			words = append(words, strings.ToLower(tag.String())+"{"+notation(value)+"}")
		} else {
			words = append(words, strings.ToLower(tag.String())+":"+hex.EncodeToString(value))
		}
	}
	return strings.Join(words, " ")
}

func unhex(s string) []byte {
	b, err := hex.DecodeString(s)
	if err != nil {
		panic(err)
	}
	return b
}

// The elements of a small package that breaks none of the package's rules. Its EF ARR has
// 14 records, all "read always; update, activate and deactivate with ADM1" but the second,
// which reads with PIN1.
const (
	header = "a0{80:02 81:03 82:74657374 83:8900012345678901234f a5{81: 82: 84:} " +
		"a6{06:67810f010201 06:67810f010204 06:67810f010205 06:67810f010208}}"
	openRule = "800101900080011aa40683010a950108"
	pinRule  = "800101a40683010195010880011aa40683010a950108"
	mf       = "b0{a0{80: 81:01} 81:67810f010201 a2{a1{c6:010a}} a4{83:980010325476981032f4} " +
		"a5{a1{82:42210010 80:10} 83:610e4f0ca0000000871002ff49ff0589} " +
		"a6{a1{82:42210016 80:0134 a5{c1:" + openRule + "ff}} 82:16 83:" + pinRule + "}}"
	puks = "a3{a0{80: 81:02} a1{30{80:01 81:3132333435363738} 30{80:0081 81:3837363534333231 82:55}}}"
	pins = "a2{a0{80: 81:03} a1{a0{30{80:01 81:31323334ffffffff 82:01 83:06} 30{80:0a 81:0123456789abcdef 83:03 84:00aa}}}}"
	usim = "b3{a0{80: 81:04} 81:67810f010204 a2{a1{83:7fd0 84:a0000000871002ff49ff0589 c6:01810a}} " +
		"a3{83:080910101032547698} a4{a1{c7:2f06}} a8{83:00} ad{83:0041} ae{83:00} b2{83:0001} b6{83:11f2ff00}}"
	optionalUSIM = "b4{a0{80: 81:05} 81:67810f010205 a5{83:a1a2} af{}}"
	usimPINs     = "a2{a0{80: 81:06} a1{a0{30{80:0081 81:35363738ffffffff 82:0081}}}}"
	usimAKA      = "a4{a0{80: 81:07} a1{a1{80:01 81:00 82:000102030405060708090a0b0c0d0e0f 83:101112131415161718191a1b1c1d1e1f}} 82:0e}"
	isim         = "b5{a0{80: 81:08} 81:67810f010208 a2{a1{83:7fb0 84:a0000000871004ff49ff0589 c6:010a}} " +
		"a3{a1{80:08}} a4{a1{82:42210008}} a5{a1{80:08}} a6{83:00} a8{a1{c7:2f06}}}"
	isimAKA = "a4{a0{80: 81:09} a1{a0{80:00 81:a0000000871002ff49ff0589}}}"
	generic = "a1{a0{80: 81:0a} a1{30{62{82:7821 83:7f10 8b:2f060e c6:010a} " +
		"62{82:4221001a 83:6f3b 8b:2f0602 88: c7:7fd06f3b} 62{82:4121 83:6f99 8b:2f0601 80:0100} 02:10 81:c0de}}}"
	domain = "a6{a0{80: 81:0b} a1{4f:a000000151535041} a2{30{95:18 82:01 83:01 30{30{80:80 86:ffeeddccbbaa99887766554433221100}}}}}"
	rfm    = "a7{a0{80: 81:0c} 4f:a00000055910100003 81:02 04:00 04:00 30{80:a0000000871004ff49ff0589 81:00 82:00}}"
	end    = "aa{a0{80: 81:0d}}"

	sample = header + " " + mf + " " + puks + " " + pins + " " + usim + " " + optionalUSIM + " " + usimPINs + " " + usimAKA + " " +
		isim + " " + isimAKA + " " + generic + " " + domain + " " + rfm + " " + end
)

// variant returns the sample with each old text, which must be there, replaced by a new one.
func variant(t testing.TB, oldNew ...string) string {
	t.Helper()
	text := sample
	for i := 0; i < len(oldNew); i += 2 {
		require.Contains(t, text, oldNew[i])
		text = strings.Replace(text, oldNew[i], oldNew[i+1], 1)
	}
	return notation(der(text))
}

func parse(t testing.TB, data []byte) *saip.Package {
	t.Helper()
	p, err := saip.Parse(data, nil)
	require.NoError(t, err)
	return p
}

func open(t testing.TB, oldNew ...string) *saip.Package {
	t.Helper()
	return parse(t, der(variant(t, oldNew...)))
}

func save(t testing.TB, p *saip.Package) []byte {
	t.Helper()
	b, err := p.MarshalBinary()
	require.NoError(t, err)
	return b
}

func readFile(t testing.TB, name string) []byte {
	t.Helper()
	b, err := os.ReadFile(name)
	require.NoError(t, err)
	return b
}

func contents(t testing.TB, c *card.Card, path string, record int) string {
	t.Helper()
	f, err := c.File(path)
	require.NoError(t, err)
	b, err := f.Bytes(record)
	require.NoError(t, err)
	return strings.ToUpper(hex.EncodeToString(b))
}

func addFile(t testing.TB, c *card.Card, info card.Info, parts ...[]byte) {
	t.Helper()
	f, err := card.NewFile(info, parts...)
	require.NoError(t, err)
	require.NoError(t, c.Add(f))
}

// eachPackage runs a test for each of the project's cases, and for each real package.
func eachPackage(t *testing.T, test func(t *testing.T, name string)) {
	run := func(t *testing.T, directory string) {
		names, err := filepath.Glob(filepath.Join(directory, "*.der"))
		require.NoError(t, err)
		require.NotEmpty(t, names)
		for _, name := range names {
			t.Run(filepath.Base(name), func(t *testing.T) { test(t, name) })
		}
	}
	t.Run("cases", func(t *testing.T) { run(t, "testdata") })
	t.Run("reference", func(t *testing.T) { run(t, filetest.Reference(t, "saip")) })
}
