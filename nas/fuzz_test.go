package nas_test

import (
	"testing"

	"github.com/simef/simef/internal/filetest"
	"github.com/simef/simef/nas"
)

func FuzzElements(f *testing.F) {
	for _, seed := range []string{
		"\x21", "\x03ims\x02de", "\x01\x00\x00\x02\x03\x00\x00\x04", "\x01\x21\x43\x65\x87\x09", "0123456789abcdef",
		"\x0B\xF6\x62\xF2\x10\x01\x02\x03\x04\x05\x06\x07", "\x00\x0B\xF2\x62\xF2\x10\x01\x02\x03\x04\x05\x06\x07",
		`"ims.de"`, `"6m"`, `{"sst":1,"sd":"000002"}`, `{"plmn":"262-01"}`,
	} {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		filetest.Component[nas.APN](t, data)
		filetest.Component[nas.Algorithms](t, data)
		filetest.Component[nas.Algorithms5G](t, data)
		filetest.Component[nas.GUTI](t, data)
		filetest.Component[nas.GUTI5G](t, data)
		filetest.Component[nas.NID](t, data)
		filetest.Component[nas.SNSSAI](t, data)
		filetest.Component[nas.Timer](t, data)
		filetest.Component[nas.Timer3](t, data)
		filetest.Component[nas.UUID](t, data)
	})
}
