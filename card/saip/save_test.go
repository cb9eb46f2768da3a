package saip_test

import (
	"bytes"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/simef/simef/bcd"
	"github.com/simef/simef/card"
	"github.com/simef/simef/card/saip"
	"github.com/simef/simef/fcp"
	"github.com/simef/simef/schema"
	"github.com/simef/simef/tlv"
)

func setAll(p *saip.Package, assignments ...string) error {
	for _, a := range assignments {
		name, value, _ := strings.Cut(a, "=")
		if err := p.Set(name, value); err != nil {
			return err
		}
	}
	return nil
}

func newFile(c *card.Card, info card.Info, parts ...[]byte) error {
	f, err := card.NewFile(info, parts...)
	if err != nil {
		return err
	}
	return c.Add(f)
}

// added is the element that creates new files in the sample, and what follows it.
func added(items string) string { return "a1{a0{80: 81:0e} a1{30{" + items + "}}} " + domain }

func TestSplices(t *testing.T) {
	const key = "f0f1f2f3f4f5f6f7f8f9fafbfcfdfeff"
	iccid := []string{"83:8900012345678901234f", "83:89490200001234567890", "980010325476981032f4", "98942000002143658709"}
	for name, c := range map[string]struct {
		edit func(p *saip.Package) error
		want []string
	}{
		"contents": {
			func(p *saip.Package) error { return p.Card.SetIMSI("262019876543210") },
			[]string{"080910101032547698", "082926108967452301"},
		},
		"an implied file, against its default": {
			func(p *saip.Package) error { return p.Card.UpdateBinary("USIM/6FE3", 15, []byte{0xFF, 0xFF, 0xFF}) },
			[]string{"b6{83:11f2ff00}", "b6{83:11f2ff00} b8{82:0f 83:ffffff}"},
		},
		"a skip is signed": {
			func(p *saip.Package) error { return p.Card.UpdateBinary("3F00/7F10/6F99", 218, []byte{1}) },
			[]string{"81:c0de", "81:c0de 02:00c8 81:01"},
		},
		"through a link": {
			func(p *saip.Package) error {
				return p.Card.SetBytes("3F00/7F10/6F3B", 2, append([]byte("A"), bytes.Repeat([]byte{0xFF}, 25)...))
			},
			[]string{"a8{83:00}", "a8{83:00} a9{82:1a 83:41}"},
		},
		"resize": {
			func(p *saip.Package) error { return p.Card.Resize("USIM/6F3B", 28, 10) },
			[]string{"a8{83:00}", "a8{83:00} a9{a1{82:4221001c 80:0118}}", "82:4221001a", "82:4221001c"},
		},
		"deactivate": {
			func(p *saip.Package) error { return p.Card.SetLifeCycle("3F00/7F10/6F99", fcp.LifeCycleDeactivated) },
			[]string{"83:6f99", "83:6f99 8a:04"},
		},
		"ICCID by name":       {func(p *saip.Package) error { return p.Set("header.iccid", "89490200001234567890") }, iccid},
		"ICCID in the file":   {func(p *saip.Package) error { return p.Card.SetField("ICCID", 0, "digits", "89490200001234567890") }, iccid},
		"ICCID in the header": {func(p *saip.Package) error { p.Header.ICCID = bcd.MustParse("89490200001234567890"); return nil }, iccid},
		"header": {
			func(p *saip.Package) error {
				return setAll(p, "header.name=é", "header.version=3.200", "header.services.eaka=true", "header.services.isim=false", "header.services.99=true")
			},
			[]string{"80:02 81:03 82:74657374", "80:03 81:00c8 82:c3a9", "a5{81: 82: 84:}", "a5{81: 84: 9d: 9f63:}"},
		},
		"keys": {
			func(p *saip.Package) error {
				return setAll(p, "Ki="+key, "pin1=987654", "pin1.enabled=true", "USIM/pin2.attempts=15", "pin2.puk=", "PUK2=00000000", "puk2.attempts=10", "adm1=11112222")
			},
			[]string{
				"000102030405060708090a0b0c0d0e0f", key, "31323334ffffffff 82:01 83:06", "393837363534ffff 82:01", "ffffffff 82:0081", "ffffffff 84:00ff",
				"3837363534333231 82:55", "3030303030303030", "0123456789abcdef", "3131313132323232",
			},
		},
		"the services follow the algorithm": {
			func(p *saip.Package) error {
				return setAll(p, "aka.algorithm=tuak", "aka.k="+key+key, "aka.opc="+key+key)
			},
			[]string{"82: 84:}", "82: 90:}", "80:01 81:00 82:000102030405060708090a0b0c0d0e0f 83:101112131415161718191a1b1c1d1e1f", "80:02 81:00 82:" + key + key + " 83:" + key + key},
		},
		"the services follow EF UST": {
			func(p *saip.Package) error {
				_ = p.Card.Resize("UST", 16, 0)
				return p.Card.UpdateBinary("UST", 0, unhex("00000000000000000000000000000018"))
			},
			[]string{"84:}", "84: 95:}", "a8{83:00}", "a8{a1{80:10} 83:00000000000000000000000000000018}"},
		},
		"remove an implied file": {
			func(p *saip.Package) error { return p.Card.Remove("USIM/6F3C") },
			[]string{"a8{83:00}", "a8{83:00} aa{80:}"},
		},
		"remove the last files of a template": {
			func(p *saip.Package) error { _ = p.Card.Remove("GID1"); return p.Card.Remove("USIM/6F60") },
			[]string{optionalUSIM, "", "06:67810f010205", ""},
		},
		"remove a generic file": {
			func(p *saip.Package) error { return p.Card.Remove("3F00/7F10/6F99") },
			[]string{"62{82:4121 83:6f99 8b:2f0601 80:0100} 02:10 81:c0de", ""},
		},
		"remove a directory": {func(p *saip.Package) error { return p.Card.Remove("3F00/7F10") }, []string{generic, ""}},
		"remove an application": {
			func(p *saip.Package) error { return p.Card.Remove("ISIM") },
			[]string{isim, "", isimAKA, "", rfm, "", "81: 82: 84:", "81: 84:", "06:67810f010208", ""},
		},
		"add a file, with the rule of its type": {
			func(p *saip.Package) error {
				return newFile(p.Card, card.Info{Path: "USIM/6FD9", Structure: schema.Transparent}, unhex("62f210ffffff"))
			},
			[]string{domain, added("80:7fd0 62{82:4121 83:6fd9 8b:6f0602 80:06 88:e8} 81:62f210")},
		},
		"add a directory and a BER-TLV file": {
			func(p *saip.Package) error {
				return newFile(p.Card, card.Info{Path: "USIM/5FC0/4F0B", Structure: schema.BERTLV}, unhex("8001ff"))
			},
			[]string{"84:}", "84: 92:}", domain, added("80:7fd0 62{82:7821 83:5fc0 8b:6f060f c6:01810a} 62{82:7921 83:4f0b 8b:6f0602 80:03 88:} 81:8001ff"),
				"80:0134", "80:014a", "82:16 83:" + pinRule, "82:19 83:" + pinRule[6:] + " 82:010a 83:18a40683010a950108ffffffffff"},
		},
		"add a link": {
			func(p *saip.Package) error {
				return newFile(p.Card, card.Info{Path: "3F00/7F10/6F98", Link: "USIM/6F07", FCP: der("62{82:4121 83:6f98 8a:05 8b:2f0602 80:0009 88:}")})
			},
			[]string{domain, added("80:7f10 62{82:4121 83:6f98 8b:2f0602 88: c7:7fd06f07}")},
		},
	} {
		t.Run(name, func(t *testing.T) {
			original := open(t)
			p := original.Clone()
			require.NoError(t, c.edit(p))
			out, err := p.AppendBinary([]byte{0xFF})
			require.NoError(t, err)
			assert.Equal(t, variant(t, c.want...), notation(out[1:]))
			assert.Equal(t, out[1:], save(t, p), "saving changes nothing")
			assert.Equal(t, der(sample), save(t, original), "a clone is independent")
		})
	}
}

func TestRefusedChanges(t *testing.T) {
	for want, edit := range map[string]func(p *saip.Package){
		"in the header, but to 2": func(p *saip.Package) {
			p.Header.ICCID = bcd.MustParse("1")
			_ = p.Card.SetField("ICCID", 0, "digits", "2")
		},
		"TUAK needs a TOPc of 32 bytes":   func(p *saip.Package) { p.AKA[0].Algorithm = saip.TUAK },
		"shares the parameters":           func(p *saip.Package) { p.AKA[1].Options = 1 },
		"PINs cannot be added or removed": func(p *saip.Package) { p.PINs = p.PINs[1:] },
		"key reference cannot be changed": func(p *saip.Package) { p.PUKs[0].Key = 2 },
		"4 attempts left of 3":            func(p *saip.Package) { p.PINs[0].Attempts.Left = 4 },
		"not an object identifier":        func(p *saip.Package) { p.Header.Templates[0] = "2.x" },
		"its template always creates it":  func(p *saip.Package) { _ = p.Card.Remove("3F00/2F05") },
		"ISIM uses its AKA parameters":    func(p *saip.Package) { _, _ = p.Card.Remove("3F00/7F10"), p.Card.Remove("USIM") },
		"3F00/2F99: contents unknown": func(p *saip.Package) {
			_ = newFile(p.Card, card.Info{Path: "3F00/2F99", Structure: schema.Transparent, Size: 1})
		},
		"CSIM needs its AID": func(p *saip.Package) { _ = newFile(p.Card, card.Info{Path: "CSIM"}) },
		"must be read":       func(p *saip.Package) { *p = saip.Package{} },
	} {
		p := open(t)
		edit(p)
		out, err := p.AppendBinary([]byte{1})
		assert.ErrorContains(t, err, want)
		assert.Equal(t, []byte{1}, out)
	}
}

func TestClonesAtOnce(t *testing.T) {
	template := open(t)
	var all sync.WaitGroup
	for digit := range 4 {
		all.Go(func() {
			p, d := template.Clone(), strconv.Itoa(digit)
			assert.NoError(t, setAll(p, "pin1=999"+d, "header.iccid=890001234567890123"+d))
			assert.Empty(t, p.Check())
			out, err := p.MarshalBinary()
			assert.NoError(t, err)
			assert.Equal(t, der(strings.NewReplacer("31323334ff", "3939393"+d+"ff", "234f", "23"+d+"f", "32f4", "32f"+d).Replace(sample)), out)
		})
	}
	all.Wait()
}

func TestLongSkip(t *testing.T) {
	p := open(t, "80:0100} 02:10 81:c0de", "80:020000}")
	require.NoError(t, p.Card.UpdateBinary("3F00/7F10/6F99", 0x10002, []byte{1}))
	assert.Contains(t, notation(save(t, p)), "80:020000} 02:00ffff 02:03 81:01}")
}

func TestSeveralFilesInOneMember(t *testing.T) {
	const book = "b7{a0{81:20} 81:67810f010206 a2{a1{c6:01}} ab{a1{82:42210002 80:02} 83:0001 a1{82:42210002 80:02} 83:0002}} "
	p := open(t, usimPINs, usimPINs+" "+book)
	assert.Equal(t, "0001", contents(t, p.Card, "USIM/5F3A/4F58", 1))
	assert.Equal(t, "0002", contents(t, p.Card, "USIM/5F3A/4F59", 1))
	require.NoError(t, p.Card.Remove("USIM/5F3A/4F58"))
	assert.Contains(t, notation(save(t, p)), "ab{a1{82:42210002 83:4f59 80:02} 83:0002}")
}

func TestNonCanonicalNeighboursStay(t *testing.T) {
	p := parse(t, readFile(t, "testdata/not-canonical.der"))
	require.NoError(t, p.Card.UpdateBinary("USIM/6F78", 0, []byte{2}))
	assert.Contains(t, string(save(t, p)), string(unhex("a31aa10c8a010580020009a503c00100838109080910101032547698")))
}

func elementsOf(data []byte) (elements []string) {
	for len(data) > 0 {
		_, _, rest, _ := tlv.Cut(data)
		elements, data = append(elements, string(data[:len(data)-len(rest)])), rest
	}
	return elements
}

// editAtRandom changes one file, and reports whether it changed only contents.
func editAtRandom(t *testing.T, r *rand.Rand, c *card.Card) (onlyContents bool) {
	files := elementaryFiles(c)
	f := files[r.IntN(len(files))]
	scramble := func(b []byte) []byte {
		for range 1 + r.IntN(3) {
			start, value := r.IntN(len(b)), []byte{0, 0xFF, byte(r.Uint32())}[r.IntN(3)]
			copy(b[start:], bytes.Repeat([]byte{value}, 1+r.IntN(len(b)-start)))
		}
		return b
	}
	special := c.HoldsRules(f.Path()) || slices.Contains([]string{"3F00/2FE2", "USIM/6F38"}, f.Path())
	// The card refuses some of these edits, such as removing the target of a link.
	switch choice := r.IntN(12); {
	case choice == 0 && !special && f.Parent() != "3F00":
		_ = c.Remove(f.Path())
	case choice == 1 && !special && strings.Count(f.Parent(), "/") > 0:
		if _, holdsRules := c.Child(f.Parent(), 0x6F06); !holdsRules {
			_ = c.Remove(f.Parent())
		}
	case choice == 2 && !special:
		_ = c.Resize(f.Path(), min(f.Size()+r.IntN(9), 255), min(f.RecordCount(), 1)*(1+r.IntN(20)))
	case choice == 3:
		require.NoError(t, c.SetLifeCycle(f.Path(), fcp.LifeCycleDeactivated))
	case choice == 4 || choice == 5:
		id := fcp.FileID(0x4E00 + r.IntN(256))
		info := card.Info{Path: f.Parent() + "/" + id.String(), FCP: der("62{82:4121 83:" + id.String() + " 8a:05 8b:2f0601 80:0001 88:}")}
		if choice == 4 {
			info.Structure = schema.Transparent
			_ = newFile(c, info, scramble(make([]byte, 1+r.IntN(400))))
		} else if target := files[r.IntN(len(files))]; target.Structure() == schema.Transparent {
			info.Link = target.Path()
			_ = newFile(c, info)
		}
	case f.Structure() == schema.BERTLV:
		require.NoError(t, c.SetBytes(f.Path(), 0, tlv.Append(nil, 0x80, scramble(make([]byte, 1+r.IntN(50))))))
		return true
	default:
		record := min(f.RecordCount(), 1+r.IntN(max(f.RecordCount(), 1)))
		b, err := f.Bytes(record)
		require.NoError(t, err)
		require.NoError(t, c.SetBytes(f.Path(), record, scramble(b)))
		return !special
	}
	return false
}

func TestRandomEditsReadBack(t *testing.T) {
	test := func(t *testing.T, data []byte) {
		r := rand.New(rand.NewPCG(uint64(len(data)), 17))
		for range 30 {
			p, edits, onlyContents := parse(t, data), 1+r.IntN(3), true
			for range edits {
				onlyContents = editAtRandom(t, r, p.Card) && onlyContents
			}
			out := save(t, p)
			for _, change := range card.Diff(p.Card, parse(t, out).Card, card.DiffOptions{ShowSecrets: true}) {
				// The response of a BER-TLV file has the room that is left.
				f, _ := p.Card.File(change.Path)
				require.True(t, change.Field == "fcp" && f.Structure() == schema.BERTLV, "%+v", change)
			}
			if before, after := elementsOf(data), elementsOf(out); onlyContents {
				require.Len(t, after, len(before))
				changed := slices.DeleteFunc(after, func(e string) bool { return slices.Contains(before, e) })
				require.LessOrEqual(t, len(changed), edits)
			}
			data = out
		}
	}
	t.Run("sample", func(t *testing.T) { test(t, der(sample)) })
	eachPackage(t, func(t *testing.T, name string) { test(t, readFile(t, name)) })
}
