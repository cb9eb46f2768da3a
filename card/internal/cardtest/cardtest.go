// Package cardtest has the cards and the random edits with which plans and the
// terminal are tested.
package cardtest

import (
	"bytes"
	"encoding/hex"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/simef/simef/card"
	"github.com/simef/simef/card/dump"
	"github.com/simef/simef/fcp"
	"github.com/simef/simef/internal/filetest"
	"github.com/simef/simef/schema"
	"github.com/simef/simef/tlv"
)

// Hex returns the bytes of hex digits, which may have spaces between them.
func Hex(s string) []byte {
	b, err := hex.DecodeString(strings.ReplaceAll(s, " ", ""))
	if err != nil {
		panic(err)
	}
	return b
}

// Padded returns the bytes of hex digits, and then FF up to size.
func Padded(s string, size int) []byte {
	return append(Hex(s), bytes.Repeat([]byte{0xFF}, size-len(Hex(s)))...)
}

// The security conditions of TS 102 221 table 9.3.
const (
	PIN1 = "A406830101950108"
	PIN2 = "A406830181950108"
	ADM1 = "A40683010A950108"
)

// The records of both EF ARR of [UICC]. ADM1 may activate and deactivate.
const (
	readOnly   = 1 // anyone reads, and nobody updates
	public     = 2 // anyone reads, and ADM1 updates
	private    = 3 // PIN1 reads, and ADM1 updates
	subscriber = 4 // PIN1 reads and updates
	guarded    = 5 // PIN1 reads, and PIN2 updates
	writeOnly  = 6 // nobody reads, and ADM1 updates

	// RuleSize is the length of those records. A seventh is spare.
	RuleSize = 40
)

func rules() [][]byte {
	return [][]byte{
		Padded("800101 9000", RuleSize),
		Padded("800101 9000 80011A"+ADM1, RuleSize),
		Padded("800101"+PIN1+"80011A"+ADM1, RuleSize),
		Padded("800103"+PIN1+"800118"+ADM1, RuleSize),
		Padded("800101"+PIN1+"800102"+PIN2+"800118"+ADM1, RuleSize),
		Padded("80011A"+ADM1, RuleSize),
		Padded("", RuleSize),
	}
}

// Counting returns n bytes that count up from first, and are never FF.
func Counting(first, n int) []byte {
	b := make([]byte, n)
	for i := range b {
		b[i] = byte((first + i) % 251)
	}
	return b
}

// EF returns a file whose FCP refers to a record of the nearest EF ARR (TS 102 221 11.1.1.3.2).
func EF(t testing.TB, path string, structure schema.Structure, rule int, contents ...[]byte) *card.File {
	descriptor, arr := "8202 4121", "6F06"
	switch structure {
	case schema.LinearFixed:
		descriptor = fmt.Sprintf("8205 4221 %04X %02X", len(contents[0]), len(contents))
	case schema.Cyclic:
		descriptor = fmt.Sprintf("8205 4621 %04X %02X", len(contents[0]), len(contents))
	case schema.BERTLV:
		descriptor = "8202 7921"
	}
	if !strings.HasPrefix(path, "USIM") {
		arr = "2F06"
	}
	value := fmt.Sprintf("%s 8302 %s 8A0105 8B03 %s %02X 8002 %04X 8800", descriptor, path[len(path)-4:], arr, rule, len(contents)*len(contents[0]))
	return file(t, card.Info{Path: path, Structure: structure, FCP: tlv.Append(nil, 0x62, Hex(value))}, contents...)
}

func directory(t testing.TB, path, name string) *card.File {
	value := "8202 7821" + name + "8A0105 8B03 2F06 01 C60C 9001E0 830101 830181 83010A"
	return file(t, card.Info{Path: path, FCP: tlv.Append(nil, 0x62, Hex(value))})
}

func file(t testing.TB, info card.Info, contents ...[]byte) *card.File {
	f, err := card.NewFile(info, contents...)
	require.NoError(t, err)
	return f
}

// The identifiers of the applications of [UICC].
const (
	USIM = "A0000000871002F100F1FF8901"
	ISIM = "A0000000871004F100F1FF8902"
)

const (
	iccid = "980001113254760810F5"
	imsi  = "080910101032547698"
	spn   = "034D61676963"
)

// UICC returns a card with a file of each structure and each kind of access rule.
// Its EF EHPLMN is deactivated, and its ISIM has a file with the identifier of EF IMSI.
func UICC(t testing.TB) *card.Card {
	name := func(s string) []byte { return Padded(hex.EncodeToString([]byte(s)), 20) }
	adn := slices.Repeat([][]byte{name("")}, 12)
	adn[0], adn[9] = name("Ann"), name("Bob")
	c := card.New(nil)
	require.NoError(t, c.Add(
		directory(t, "3F00", "8302 3F00"),
		EF(t, "3F00/2F00", schema.LinearFixed, public, Padded("610F 4F0D"+USIM, 24), Padded("610F 4F0D"+ISIM, 24), Padded("", 24)),
		EF(t, "3F00/2F05", schema.Transparent, subscriber, Hex("656E FFFF")),
		EF(t, "3F00/2F06", schema.LinearFixed, public, rules()...),
		EF(t, "3F00/2FE2", schema.Transparent, readOnly, Hex(iccid)),
		directory(t, "3F00/7F10", "8302 7F10"),
		directory(t, "3F00/7F10/5F3B", "8302 5F3B"),
		EF(t, "3F00/7F10/5F3B/4F48", schema.BERTLV, subscriber, tlv.Append(Hex("8002 0102 8101 03"), 0x9F20, Counting(0, 600))),
		directory(t, "3F00/7F10/5F50", "8302 5F50"),
		EF(t, "3F00/7F10/5F50/4F20", schema.LinearFixed, private, Hex("01 08 08 11 4F77 0000 000A")),
		EF(t, "3F00/7F10/5F50/4F77", schema.Transparent, private, Counting(1, 700)),
		directory(t, "ISIM", "840D"+ISIM),
		EF(t, "ISIM/6F07", schema.Transparent, private, Hex("0100")),
		directory(t, "USIM", "840D"+USIM),
		directory(t, "USIM/5F3A", "8302 5F3A"),
		EF(t, "USIM/5F3A/4F30", schema.LinearFixed, private, Padded("A804 C002 4F3B", 12)),
		EF(t, "USIM/5F3A/4F3B", schema.LinearFixed, subscriber, adn...),
		EF(t, "USIM/6F06", schema.LinearFixed, public, rules()...),
		EF(t, "USIM/6F07", schema.Transparent, private, Hex(imsi)),
		EF(t, "USIM/6F08", schema.Transparent, subscriber, Counting(1, 33)),
		EF(t, "USIM/6F38", schema.Transparent, private, Hex("00 00 00 00 01 00")),
		EF(t, "USIM/6F39", schema.Cyclic, subscriber, Hex("000004"), Hex("000003"), Hex("000002"), Hex("000001")),
		EF(t, "USIM/6F3B", schema.LinearFixed, guarded, name(""), name("")),
		EF(t, "USIM/6F3E", schema.Transparent, writeOnly, Hex("0102")),
		EF(t, "USIM/6F46", schema.Transparent, public, Padded(spn, 17)),
		EF(t, "USIM/6F7E", schema.Transparent, subscriber, Hex("01020304 00F110 0001 FF 00")),
		EF(t, "USIM/6FD9", schema.Transparent, private, Padded("00F110", 6)),
	))
	require.NoError(t, c.SetLifeCycle("USIM/6FD9", fcp.LifeCycleDeactivated))
	return c
}

// SIM returns a GSM SIM, whose responses follow TS 51.011 9.2.1.
func SIM(t testing.TB) *card.Card {
	df := func(path, kind string) *card.File {
		return file(t, card.Info{Path: path, FCP: Hex("0000 0100" + path[len(path)-4:] + kind + "0000000000 09 13 02 04 04 00 838A838A")})
	}
	ef := func(path string, structure schema.Structure, conditions string, contents ...[]byte) *card.File {
		form := map[schema.Structure]string{schema.LinearFixed: "01%02X", schema.Cyclic: "03%02X"}[structure]
		if form != "" {
			form = fmt.Sprintf(form, len(contents[0]))
		} else {
			form = "0000"
		}
		response := fmt.Sprintf("0000 %04X %s 04 00 %s F0 44 01 02 %s", len(contents)*len(contents[0]), path[len(path)-4:], conditions, form)
		return file(t, card.Info{Path: path, Structure: structure, FCP: Hex(response)}, contents...)
	}
	c := card.New(nil)
	require.NoError(t, c.Add(
		df("3F00", "01"), df("3F00/7F10", "02"), df("3F00/7F20", "02"),
		ef("3F00/2FE2", schema.Transparent, "0F", Hex(iccid)),
		ef("3F00/7F10/6F3A", schema.LinearFixed, "11", Padded("416E6E", 20), Padded("", 20)),
		ef("3F00/7F20/6F07", schema.Transparent, "14", Hex(imsi)),
		ef("3F00/7F20/6F39", schema.Cyclic, "12", Hex("000002"), Hex("000001")),
		ef("3F00/7F20/6F46", schema.Transparent, "04", Padded(spn, 17)),
	))
	return c
}

// Dump returns one of the reference dumps, or skips the test.
func Dump(t testing.TB, name string) *card.Card {
	d, err := dump.Load(filetest.Reference(t, "dumps/"+name), nil)
	require.NoError(t, err)
	return d.Card
}

// EachCard runs a test on [UICC], on [SIM] and on each reference dump.
func EachCard(t *testing.T, test func(t *testing.T, c *card.Card)) {
	t.Run("uicc", func(t *testing.T) { test(t, UICC(t)) })
	t.Run("sim", func(t *testing.T) { test(t, SIM(t)) })
	for _, name := range []string{"sja5.script", "sja5.fsdump.json", "sja5-2023.script", "fairwaves.script", "sysmosim-gr1.script"} {
		t.Run(name, func(t *testing.T) { test(t, Dump(t, name)) })
	}
}

// Edit returns a clone of c with random changes that the card's rules allow, to
// files other than EF ARR, EF DIR and EF ICCID.
func Edit(t testing.TB, c *card.Card, random *rand.Rand) *card.Card {
	edited, files := c.Clone(), slices.Collect(c.Files())
	for changes := 1 + random.IntN(8); changes > 0; {
		f, _ := edited.File(files[random.IntN(len(files))].Path())
		access, _ := c.Access(f.Path())
		const all = ^fcp.KeySet(0)
		switchable := access.Activate.Allows(all) && access.Deactivate.Allows(all)
		original, _ := c.File(f.Path())
		if f.Structure() == "" || c.HoldsRules(f.Path()) || f.Path() == "3F00/2F00" || f.Path() == "3F00/2FE2" || !access.Update.Allows(all) ||
			!original.IsUsable() && !switchable || f.Info().Unreadable != "" && f.Structure() != schema.Transparent {
			continue
		}
		changes--
		if switchable && random.IntN(6) == 0 {
			require.NoError(t, edited.SetLifeCycle(f.Path(), f.LifeCycle()^1))
		} else {
			editContents(t, edited, f, random)
		}
	}
	return edited
}

func editContents(t testing.TB, c *card.Card, f *card.File, random *rand.Rand) {
	record := 0
	if f.Structure().HasRecords() {
		record = 1 + random.IntN(f.RecordCount())
	}
	b, err := f.Bytes(record)
	if err != nil {
		b = make([]byte, f.Size())
	}
	if f.Structure() == schema.BERTLV {
		if err := c.SetBytes(f.Path(), 0, editObjects(b, random)); err != nil {
			require.ErrorIs(t, err, schema.ErrTooLong)
		}
		return
	}
	for range min(1+random.IntN(3), len(b)) {
		for i, n := random.IntN(len(b)), 1<<random.IntN(10); i < len(b) && n > 0; i, n = i+1, n-1 {
			b[i] = byte(random.Uint32())
		}
	}
	if f.Structure() == schema.Cyclic && random.IntN(2) == 0 {
		require.NoError(t, c.UpdateCyclic(f.Path(), b))
	} else {
		require.NoError(t, c.SetBytes(f.Path(), record, b))
	}
}

// editObjects deletes and changes some data objects, and adds one.
func editObjects(old []byte, random *rand.Rand) []byte {
	var next []byte
	for o := range tlv.All(old) {
		switch random.IntN(3) {
		case 0:
			next = tlv.Append(next, o.Tag, o.Value)
		case 1:
			next = tlv.Append(next, o.Tag, Counting(random.IntN(9), random.IntN(300)))
		}
	}
	if tag := tlv.Tag(0x90 + random.IntN(12)); !slices.Contains(Tags(old), tag) {
		next = tlv.Append(next, tag, Counting(7, random.IntN(300)))
	}
	return append([]byte{}, next...)
}

// Tags returns the tags of some data objects.
func Tags(objects []byte) (tags []tlv.Tag) {
	for o := range tlv.All(objects) {
		tags = append(tags, o.Tag)
	}
	return tags
}

// Contents returns the state of each file and its known bytes, for comparing two
// cards. Data objects are in order of tag, since a card does not keep their order.
func Contents(c *card.Card) map[string]string {
	all := map[string]string{}
	for f := range c.Files() {
		var parts []string
		for record := min(f.RecordCount(), 1); record <= f.RecordCount(); record++ {
			if b, err := f.Bytes(record); err != nil {
				parts = append(parts, "?")
			} else if f.Structure() != schema.BERTLV {
				parts = append(parts, hex.EncodeToString(b))
			} else {
				for o := range tlv.All(b) {
					parts = append(parts, hex.EncodeToString(tlv.Append(nil, o.Tag, o.Value)))
				}
				slices.Sort(parts)
			}
		}
		all[f.Path()] = f.LifeCycle().String() + " " + strings.Join(parts, " ")
	}
	return all
}
