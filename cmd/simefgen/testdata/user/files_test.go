package user

import (
	"fmt"
	"testing"

	"github.com/simef/simef/card"
	"github.com/simef/simef/schema/schematest"
)

func TestGolden(t *testing.T) { schematest.Golden(t, "golden.jsonl", Files()...) }

func Example() {
	catalog := card.NewCatalog()
	for _, create := range Files() {
		fmt.Println(catalog.Add(create))
	}
	entry, _ := catalog.Lookup("USIM/AF20")
	v := entry.New()
	fmt.Println(v.UnmarshalBinary([]byte("\x14\xA1\xB2\xC3\xD4\x62\xF2\x10v\x07")), entry.Secret, v)
	fmt.Println(v.UnmarshalBinary([]byte("\x14\xA1\xB2\xC3\xD4\x62\xF2\x10w\x07")))
	// Output:
	// <nil>
	// <nil>
	// <nil> true {algorithm=milenage use_opc=true key=<hidden> home=262-01 version={number=7}}
	// EF.Auth: version: byte 9: no v
}
