package dump_test

import (
	"fmt"
	"log"
	"strings"

	"github.com/simef/simef/card"
	"github.com/simef/simef/card/dump"
	"github.com/simef/simef/ef"
)

func ExampleRead() {
	d, err := dump.Read(strings.NewReader("select ADF.USIM/EF.IMSI\nupdate_binary 080910101032547698\n"), nil)
	if err != nil {
		log.Fatal(err)
	}
	imsi, err := card.Get[ef.IMSI](d.Card)
	fmt.Println(d.Format, imsi.Digits, err)
	// Output: script 001010123456789 <nil>
}
