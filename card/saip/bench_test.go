package saip_test

import (
	"errors"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/simef/simef/card/saip"
	"github.com/simef/simef/internal/filetest"
)

const ts48 = "saip/ts48-v7-2.3-bertlv-suci.der"

// BenchmarkLoadAndSave changes the IMSI, so that saving has something to splice and read back.
func BenchmarkLoadAndSave(b *testing.B) {
	data := readFile(b, filetest.Reference(b, ts48))
	b.ReportAllocs()
	for b.Loop() {
		p := parse(b, data)
		require.NoError(b, p.Card.SetIMSI("262019876543210"))
		save(b, p)
	}
}

// BenchmarkPersonalise is what a batch does with the package for each row.
func BenchmarkPersonalise(b *testing.B) {
	template, err := saip.Load(filetest.Reference(b, ts48), nil)
	require.NoError(b, err)
	const key = "00112233445566778899AABBCCDDEEFF"
	var out []byte
	b.ReportAllocs()
	for b.Loop() {
		p := template.Clone()
		err := errors.Join(p.SetICCID("89490200001234567890"), p.Card.SetIMSI("262019876543210"), p.Set("k", key), p.Set("opc", key),
			p.Set("pin1", "1234"), p.Set("pin2", "5678"), p.Set("puk1", "12345678"), p.Set("puk2", "87654321"))
		require.NoError(b, err)
		p.Check()
		out, err = p.AppendBinary(out[:0])
		require.NoError(b, err)
	}
}
