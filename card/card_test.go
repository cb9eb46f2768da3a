package card_test

import (
	"bytes"
	"encoding/hex"
	"fmt"
	"log/slog"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/simef/simef/alpha"
	"github.com/simef/simef/card"
	"github.com/simef/simef/ef"
	"github.com/simef/simef/fcp"
	"github.com/simef/simef/schema"
	"github.com/simef/simef/ust"
)

const (
	imsiBytes = "080910101032547698"                   // 001010123456789 (TS 31.102 4.2.2)
	bobBytes  = "426F62FF03812143FFFFFFFFFFFFFFFFFFFF" // "Bob", 1234 (TS 31.102 4.4.2.3)
	badBytes  = "426F62FF0D812143FFFFFFFFFFFFFFFFFFFF" // the number's length exceeds 11
	keyBytes  = "C0FFEE0102030405060708090A0B0C0D"
	book      = "3F00/7F10/5F3A"
)

var erased = strings.Repeat("FF", 18)

func unhex(s string) []byte {
	b, err := hex.DecodeString(s)
	if err != nil {
		panic(err)
	}
	return b
}

// add adds a file. A part of "?" is unknown.
func add(t testing.TB, c *card.Card, info card.Info, parts ...string) {
	t.Helper()
	contents := make([][]byte, len(parts))
	for i, part := range parts {
		if part != "?" {
			contents[i] = append([]byte{}, unhex(part)...)
		}
	}
	f, err := card.NewFile(info, contents...)
	require.NoError(t, err)
	require.NoError(t, c.Add(f))
}

func transparent(path string) card.Info { return card.Info{Path: path, Structure: schema.Transparent} }
func linear(path string) card.Info      { return card.Info{Path: path, Structure: schema.LinearFixed} }

func sample(t testing.TB) *card.Card {
	c := new(card.Card)
	add(t, c, transparent("USIM/6F07"), imsiBytes)
	add(t, c, transparent("USIM/6F08"), "01"+keyBytes+keyBytes)
	add(t, c, transparent("USIM/6F38"), "0200")
	add(t, c, transparent("USIM/AF20"), keyBytes)
	add(t, c, linear("USIM/6F3B"), bobBytes, badBytes, "?", erased, erased)
	add(t, c, card.Info{Path: "USIM/6F39", Structure: schema.Cyclic}, "000003", "000002", "000001")
	add(t, c, card.Info{Path: "USIM/5FC0/4F0B", Structure: schema.BERTLV}, "")
	return c
}

func hexOf(t *testing.T, c *card.Card, file string, record int) string {
	t.Helper()
	b, err := fileOf(t, c, file).Bytes(record)
	require.NoError(t, err)
	return fmt.Sprintf("%X", b)
}

func fileOf(t *testing.T, c *card.Card, file string) *card.File {
	t.Helper()
	f, err := c.File(file)
	require.NoError(t, err)
	return f
}

func TestPutTakesTheSizeOfTheFile(t *testing.T) {
	c := sample(t)
	al := ef.FDN{Name: alpha.Text{Value: "Al"}, Frame: schema.Frame{Size: 40}}
	require.NoError(t, card.PutRecord(c, 4, al))
	assert.Equal(t, "416C"+erased[4:], hexOf(t, c, "FDN", 4))

	before := c.Clone()
	al.Name.Value = "Alice"
	assert.ErrorIs(t, card.PutRecord(c, 1, al), schema.ErrTooLong)
	assert.ErrorIs(t, card.PutRecord(c, 0, al), card.ErrNoRecord)
	assert.ErrorIs(t, card.Put(c, al), card.ErrStructure)
	assert.ErrorIs(t, card.Put(c, ef.SPN{}), card.ErrNotFound)
	assert.ErrorIs(t, card.Put(c, ef.UST{Services: ust.Of[ust.Service](17)}), schema.ErrTooLong)
	assert.Empty(t, card.Diff(before, c, card.DiffOptions{}))
}

func TestABadRecordSpoilsNoOther(t *testing.T) {
	var got []string
	for r, err := range card.Records[ef.FDN](sample(t)) {
		got = append(got, fmt.Sprintf("%d %q %v %04X", r.Number, r.Value.Name.Value, r.Value.Unused, card.StatusWord(err)))
	}
	assert.Equal(t, []string{`1 "Bob" false 9000`, `2 "" false 6F00`, `3 "" false 6982`, `4 "" true 9000`, `5 "" true 9000`}, got)
}

func TestSimulatorCommands(t *testing.T) {
	c := sample(t)
	require.NoError(t, c.UpdateBinary("7FFF/6F07", 7, unhex("AB")))
	b, err := c.ReadBinary("imsi", 6, 0)
	require.NoError(t, err)
	assert.Equal(t, unhex("54AB98"), b)
	require.NoError(t, c.UpdateCyclic("ACM", unhex("000004")))
	assert.Equal(t, "000004 000003 000002", hexOf(t, c, "ACM", 1)+" "+hexOf(t, c, "ACM", 2)+" "+hexOf(t, c, "ACM", 3))

	fail := func(_ []byte, err error) error { return err }
	for want, errs := range map[uint16][]error{
		0x6A82: {fail(c.ReadBinary("USIM/6F46", 0, 0)), fail(c.ReadBinary("nonsense", 0, 0))},
		0x6981: {fail(c.ReadBinary("FDN", 0, 1)), fail(c.ReadRecord("IMSI", 1)), c.UpdateCyclic("FDN", unhex(erased)), fail(c.ReadBinary("USIM", 0, 0))},
		0x6A83: {fail(c.ReadRecord("FDN", 6)), c.UpdateRecord("FDN", 0, unhex(erased))},
		0x6B00: {fail(c.ReadBinary("IMSI", 9, 0)), c.UpdateBinary("IMSI", -1, nil)},
		0x6282: {fail(c.ReadBinary("IMSI", 8, 2))},
		0x6700: {fail(c.ReadBinary("IMSI", 8, -1)), c.UpdateBinary("IMSI", 8, unhex("0102")), c.UpdateRecord("FDN", 1, nil), c.UpdateCyclic("ACM", nil)},
		0x6982: {fail(c.ReadRecord("FDN", 3))},
	} {
		for _, err := range errs {
			assert.Equal(t, want, card.StatusWord(err), "%v", err)
		}
	}
}

func TestFindingFiles(t *testing.T) {
	c := sample(t)
	add(t, c, card.Info{Path: "mf/a000000003000000/6f01", Name: "EF.Vendor", Structure: schema.Transparent}, "00")
	add(t, c, transparent("3F00/7F20/6F46"), "00"+erased[4:])
	for query, want := range map[string]string{
		"MF/ADF.USIM/EF.IMSI": "USIM/6F07", "usim/5gs": "USIM/5FC0", "af20": "USIM/AF20", "MF": "3F00",
		"vendor": "A000000003000000/6F01", "SPN": "3F00/7F20/6F46",
	} {
		assert.Equal(t, want, fileOf(t, c, query).Path(), query)
	}
	_, err := c.File("USIM/SPN")
	assert.ErrorIs(t, err, card.ErrNotFound)
	f, err := c.FileBySFI("USIM", 7)
	require.NoError(t, err)
	assert.Equal(t, "USIM/6F07", f.Path())
	_, err = c.FileBySFI("MF", 7)
	assert.ErrorIs(t, err, card.ErrNotFound)

	assert.ErrorIs(t, c.Add(f), card.ErrExists)
	require.NoError(t, c.Remove("usim/5gs"))
	_, err = c.File("URSP")
	assert.ErrorIs(t, err, card.ErrNotFound)
}

func TestPBRGivesTypes(t *testing.T) {
	c := new(card.Card)
	add(t, c, linear(book+"/4F3A"), bobBytes)
	add(t, c, card.Info{Path: book + "/4F3B", Name: "EF.ADN1", Structure: schema.LinearFixed}, erased)
	add(t, c, linear(book+"/4F30"), "FFFFFFFFFFFFFF")
	assert.Empty(t, fileOf(t, c, book+"/4F3A").Name())
	assert.Equal(t, "EF.ADN", fileOf(t, c, book+"/4F3B").Name())

	require.NoError(t, c.UpdateRecord("PBR", 1, unhex("A805C0034F3A0A")))
	f, err := c.FileBySFI(book, 0x0A)
	require.NoError(t, err)
	assert.Equal(t, book+"/4F3A EF.ADN", f.String())
	_, err = card.GetRecord[ef.ADN](c, 1)
	assert.ErrorIs(t, err, card.ErrAmbiguousFile)
	bob, err := card.GetRecordAt[ef.ADN](c, f.Path(), 1)
	require.NoError(t, err)
	assert.Equal(t, "Bob", bob.Name.Value)
}

func TestResize(t *testing.T) {
	c := new(card.Card)
	info := linear("USIM/6F3B")
	info.FCP = unhex("620F8205422100120283026F3B80020024") // 2 records of 18 bytes (TS 102 221 11.1.1.3)
	add(t, c, info, erased, bobBytes)
	assert.ErrorIs(t, c.Resize("FDN", 0, 1), schema.ErrTooLong)
	assert.ErrorIs(t, c.Resize("FDN", 16, 0), schema.ErrTooLong)
	require.NoError(t, c.Resize("FDN", 19, 3))
	assert.Equal(t, "426F62FFFF03812143FFFFFFFFFFFFFFFFFFFF", hexOf(t, c, "FDN", 2))
	assert.Equal(t, erased+"FF", hexOf(t, c, "FDN", 3))
	response, err := fileOf(t, c, "FDN").SelectResponse()
	require.NoError(t, err)
	assert.Equal(t, unhex("620F8205422100130383026F3B80020039"), response)
}

func TestNewUSIM(t *testing.T) {
	c, err := card.NewUSIM(nil, ust.Of[ust.Service](1, 19, 101))
	require.NoError(t, err)
	assert.Equal(t, "01000400000000000000000010"+"00000000000000", hexOf(t, c, "UST", 0))
	assert.Equal(t, "07"+strings.Repeat("FF", 32), hexOf(t, c, "Keys", 0))
	assert.Equal(t, "F00000F00000", hexOf(t, c, "START-HFN", 0))
	assert.Equal(t, "0000", hexOf(t, c, "USIM/5F90/4F10", 0))
	assert.True(t, strings.HasPrefix(hexOf(t, c, "DIR", 1), "61184F10A0000000871002"))
	assert.Equal(t, "USIM/5F3A/4F3A", fileOf(t, c, "ADN").Path())
	fileOf(t, c, "SPN")
	for _, absent := range []string{"FDN", "USIM/5FC0", "3F00/7F20", "CSIM"} {
		_, err := c.File(absent)
		assert.ErrorIs(t, err, card.ErrNotFound, absent)
	}
}

func TestEveryNewFileDecodesAndAnswersSelect(t *testing.T) {
	var all ust.Set[ust.Service]
	for s := range ust.Service(150) {
		all.Add(s + 1)
	}
	c, err := card.NewUSIM(nil, all)
	require.NoError(t, err)
	for f := range c.Files() {
		info := f.Info()
		b, err := f.SelectResponse()
		require.NoError(t, err)
		r, err := fcp.Parse(b)
		require.NoError(t, err)
		assert.Equal(t, info.Size*max(info.RecordCount, 1), r.Info().Size, f)
		assert.Equal(t, info.SFI, r.Info().SFI, f)
		if info.Structure != "" {
			v, err := f.Decode(min(info.RecordCount, 1))
			if assert.NoError(t, err) {
				assert.False(t, slices.ContainsFunc(v.Validate(), func(f schema.Finding) bool { return f.Severity == schema.SeverityError }), "%v: %v", f, v.Validate())
			}
		}
	}
	assert.Empty(t, card.Diff(c, load(t, text(t, c)), card.DiffOptions{}))
}

func TestClonesAreIndependent(t *testing.T) {
	template := sample(t)
	var wg sync.WaitGroup
	for i := range 4 {
		wg.Go(func() {
			c := template.Clone()
			assert.NoError(t, c.UpdateBinary("IMSI", 8, []byte{byte(i)}))
			assert.NoError(t, c.Remove("FDN"))
			b, _ := c.ReadBinary("IMSI", 8, 1)
			assert.Equal(t, []byte{byte(i)}, b)
		})
	}
	wg.Wait()
	assert.Equal(t, text(t, sample(t)), text(t, template))
}

func TestKeysStayOutOfSight(t *testing.T) {
	c := sample(t)
	f := fileOf(t, c, "Keys")
	type holder struct {
		c  card.Card
		pc *card.Card
		f  card.File
		pf *card.File
	}
	var out bytes.Buffer
	for _, v := range []any{c, *c, f, *f, f.Info(), holder{*c, c, *f, f}, []*card.File{f}} {
		for _, verb := range []string{"%v", "%+v", "%#v", "%s", "%x", "%q", "%d"} {
			fmt.Fprintf(&out, verb, v)
		}
		slog.New(slog.NewTextHandler(&out, nil)).Info("", "v", v)
		slog.New(slog.NewJSONHandler(&out, nil)).Info("", "v", v)
	}
	for _, leak := range []string{"c0ffee01", "\xC0\xFF\xEE", `\xc0\xff`, "192 255 238"} {
		assert.NotContains(t, out.String(), leak)
	}
}

// counter is a proprietary file with no Frame and no JSON methods.
type counter struct{ Count uint8 }

func (counter) File() schema.File {
	return schema.File{Name: "Counter", Path: "USIM/AF20", Structure: schema.Transparent}
}
func (counter) Validate() []schema.Finding              { return nil }
func (v counter) AppendBinary(b []byte) ([]byte, error) { return append(b, v.Count), nil }
func (v counter) MarshalBinary() ([]byte, error)        { return v.AppendBinary(nil) }
func (v *counter) UnmarshalBinary(b []byte) error {
	if len(b) == 0 {
		return schema.ErrShort
	}
	v.Count = b[0]
	return nil
}

func TestProprietaryCatalog(t *testing.T) {
	catalog := card.NewCatalog()
	require.NoError(t, catalog.Add(func() schema.Content { return new(counter) }))
	c := card.New(catalog)
	add(t, c, transparent("USIM/AF20"), "01FF")
	require.NoError(t, card.Put(c, counter{7}))
	saved := text(t, c)
	assert.Contains(t, saved, `"value": {"count": 7}`)
	loaded, err := card.Read(strings.NewReader(saved), catalog)
	require.NoError(t, err)
	assert.Equal(t, "07FF", hexOf(t, loaded, "counter", 0))
	_, err = card.Read(strings.NewReader(saved), nil)
	assert.ErrorContains(t, err, `type "USIM/Counter" is not in the catalogue`)
}

func TestResponseOfAFileOf255Records(t *testing.T) {
	c := new(card.Card)
	add(t, c, linear("USIM/6F98"), slices.Repeat([]string{"00"}, 255)...)
	b, err := fileOf(t, c, "USIM/6F98").SelectResponse()
	require.NoError(t, err)
	assert.Contains(t, fmt.Sprintf("%X", b), "820542210001FF")
}
