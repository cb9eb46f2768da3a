package terminal_test

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/simef/simef/apdu"
	"github.com/simef/simef/bcd"
	"github.com/simef/simef/card"
	"github.com/simef/simef/card/internal/cardtest"
	"github.com/simef/simef/card/plan"
	"github.com/simef/simef/card/terminal"
	"github.com/simef/simef/card/uicc"
	"github.com/simef/simef/ef"
	"github.com/simef/simef/ef/gsm"
	"github.com/simef/simef/ef/multimedia"
	"github.com/simef/simef/fcp"
	"github.com/simef/simef/schema"
)

func TestGetAndPut(t *testing.T) {
	c := cardtest.UICC(t)
	b := newBench(c)
	term := b.terminal()
	imsi, err := terminal.Get[ef.IMSI](t.Context(), term)
	require.NoError(t, err)
	assert.Equal(t, "001010123456789", imsi.Digits.String())
	require.NoError(t, terminal.Put(t.Context(), term, imsi))
	assert.Empty(t, b.changes())

	require.NoError(t, terminal.Put(t.Context(), term, ef.IMSI{Digits: bcd.MustParse("001019999999999")}))
	requireHolds(t, edited(t, c, "IMSI", "digits", "001019999999999"), b.Card())
	assert.Equal(t, []fcp.KeyReference{pin1, adm1}, b.presented())
}

func TestGetAndPutOnASIM(t *testing.T) {
	c := cardtest.SIM(t)
	b := newBench(c)
	term := b.terminal()
	_, err := terminal.Get[ef.IMSI](t.Context(), term)
	require.ErrorContains(t, err, "it is a GSM SIM")
	require.NoError(t, terminal.Put(t.Context(), term, gsm.IMSI{Digits: bcd.MustParse("001019999999999")}))
	requireHolds(t, edited(t, c, "IMSI", "digits", "001019999999999"), b.Card())
}

func TestGetAndPutOtherStructures(t *testing.T) {
	c := cardtest.UICC(t)
	b := newBench(c)
	term, want := b.terminal(), edited(t, c, "FDN", "name", "Cy", objectsPath, "hex", "810107")
	acm, err := terminal.GetRecord[ef.ACM](t.Context(), term, 2)
	require.NoError(t, err)
	assert.EqualValues(t, 3, acm.Units)

	fdn, err := card.GetRecord[ef.FDN](want, 1)
	require.NoError(t, err)
	require.NoError(t, terminal.PutRecord(t.Context(), term, 1, fdn))
	objects, err := card.Get[multimedia.MMDF](want)
	require.NoError(t, err)
	require.NoError(t, terminal.Put(t.Context(), term, objects))
	requireHolds(t, want, b.Card())
}

func TestGetFindsTheWholeAID(t *testing.T) {
	b := newBench(cardtest.UICC(t))
	b.tamper = answering(answer(0x6A86), func(c apdu.Command) bool { return c.Instruction == apdu.InsSelect && len(c.Data) == 7 })
	_, err := terminal.Get[ef.SPN](t.Context(), b.terminal())
	require.NoError(t, err)
}

func TestPutRefuses(t *testing.T) {
	c := cardtest.UICC(t)
	// The USIM lacks EF SPN, and the one in DF GSM is not meant.
	require.NoError(t, errors.Join(c.Remove("SPN"), c.Add(cardtest.EF(t, "3F00/7F20/6F46", schema.Transparent, 2, make([]byte, 17)))))
	b := newBench(c)
	ctx, term := t.Context(), b.terminal()
	long, err := card.GetRecord[ef.FDN](edited(t, c, "FDN", "name", "Cy"), 1)
	require.NoError(t, errors.Join(err, long.UnmarshalJSON([]byte(`{"name": "Bartholomew"}`))))
	for want, err := range map[error]error{
		card.ErrNotFound:      terminal.Put(ctx, term, ef.SPN{}),
		card.ErrNoRecord:      terminal.PutRecord(ctx, term, 3, ef.FDN{}),
		card.ErrStructure:     terminal.PutRecord(ctx, term, 1, ef.ACM{}),
		card.ErrAmbiguousFile: terminal.PutRecord(ctx, term, 1, ef.ADN{}),
		schema.ErrTooLong:     terminal.PutRecord(ctx, term, 1, long),
		errors.ErrUnsupported: terminal.PutRecord(ctx, term, 1, ef.ARR{}),
		terminal.ErrForbidden: terminal.Put(ctx, term, ef.ICCID{Digits: bcd.MustParse("8900101123456780023")}),
		terminal.ErrNewErrors: terminal.Put(ctx, term, ef.UST{}),
	} {
		require.ErrorIs(t, err, want)
	}
	assert.Empty(t, b.changes())
}

func TestGetAndPutDoNotLinkTheCatalogue(t *testing.T) {
	if _, err := exec.LookPath("go"); err != nil || testing.Short() {
		t.Skip("this test builds a program")
	}
	program := filepath.Join(t.TempDir(), "imsi")
	out, err := exec.CommandContext(t.Context(), "go", "build", "-o", program, "./testdata/imsi").CombinedOutput()
	require.NoError(t, err, string(out))
	binary, err := os.ReadFile(program)
	require.NoError(t, err)
	for name, linked := range map[string]bool{"ef.(*IMSI).UnmarshalBinary": true, "ef.(*SPN).UnmarshalBinary": false, "card.standardPlaces": false} {
		assert.Equal(t, linked, bytes.Contains(binary, []byte(name)), name)
	}
}

// reader stands in for a card reader with a card in it.
func reader() apdu.Transmitter {
	c, err := card.Load("../../examples/personalise/template.json", nil)
	if err != nil {
		log.Fatal(err)
	}
	return uicc.New(c, uicc.Options{})
}

func Example() {
	ctx := context.Background()
	t := terminal.New(reader(), terminal.Options{})
	before, err := t.Read(ctx, terminal.ReadOptions{})
	if err != nil {
		log.Fatal(err)
	}
	after := before.Clone()
	if err := after.SetIMSI("001010123456789"); err != nil {
		log.Fatal(err)
	}
	result, err := t.Apply(ctx, plan.New(before, after), terminal.ApplyOptions{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Written)
	// Output: [USIM/6F07 EF.IMSI: update bytes 1-9]
}

func ExampleGet() {
	imsi, err := terminal.Get[ef.IMSI](context.Background(), terminal.New(reader(), terminal.Options{}))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(imsi.Digits)
	// Output: 001010000000001
}
