package trace_test

import (
	"fmt"
	"log"
	"strings"

	"github.com/simef/simef/card"
	"github.com/simef/simef/card/trace"
	"github.com/simef/simef/ef"
)

func Example() {
	exchanges, _, err := trace.ReadLog(strings.NewReader(`
		> 00A4040C07A0000000871002
		< 9000
		> 00B0870009
		< 0809101010325476989000`))
	if err != nil {
		log.Fatal(err)
	}
	t := trace.Follow(exchanges, nil)
	for _, step := range t.Steps {
		fmt.Println(step.Command.Name(), step.Name, step.Command.Meaning(step.Response.Status))
	}
	imsi, err := card.Get[ef.IMSI](t.Card)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(imsi.Digits)
	// Output:
	// SELECT ADF.USIM success
	// READ BINARY EF.IMSI success
	// 001010123456789
}
