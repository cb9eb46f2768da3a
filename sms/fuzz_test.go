package sms_test

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/simef/simef/internal/filetest"
	"github.com/simef/simef/sms"
)

func FuzzTPDU(f *testing.F) {
	for _, seed := range []string{
		"04 04 91 2143 00 00 42305101020340 02 C834",             // SMS-DELIVER
		"44 04 D0 C834 00 08 42305101020340 08 0500030702010041", // from a name, with a header
		"11 07 04 81 2143 00 04 A7 02 0102",                      // SMS-SUBMIT
		"06 07 04 81 2143 42305101020340 42305101020440 00",      // SMS-STATUS-REPORT
	} {
		var m sms.TPDU
		if err := m.UnmarshalBinary(unhex(f, seed)); err != nil {
			f.Fatal(seed, err)
		}
		f.Add(unhex(f, seed))
		f.Add([]byte(filetest.JSON(f, m)))
	}
	f.Fuzz(func(t *testing.T, data []byte) { filetest.Component[sms.TPDU](t, data) })
}

func FuzzCommand(f *testing.F) {
	f.Add(unhex(f, "62 11 40 E1 07 048121 43 06 037001AA 0102"))
	f.Fuzz(func(t *testing.T, data []byte) {
		var c sms.Command
		if rest, err := c.CutBinary(data); err == nil {
			out, err := sms.TPDU{Command: &c}.MarshalBinary()
			require.NoError(t, err)
			require.Equal(t, data[:len(data)-len(rest)], out)
		}
	})
}
