package card_test

import (
	"fmt"
	"log"

	"github.com/simef/simef/bcd"
	"github.com/simef/simef/card"
	"github.com/simef/simef/ef"
	"github.com/simef/simef/ust"
)

func ExampleCard() {
	template, err := card.NewUSIM(nil, ust.Of(ust.SPN))
	if err != nil {
		log.Fatal(err)
	}
	c := template.Clone()
	if err := card.Put(c, ef.IMSI{Digits: bcd.MustParse("001010123456789")}); err != nil {
		log.Fatal(err)
	}
	raw, err := c.ReadBinary("USIM/6F07", 0, 0)
	fmt.Printf("%X %04X\n", raw, card.StatusWord(err))

	_, err = card.GetRecord[ef.FDN](c, 1)
	fmt.Println(err)
	// Output:
	// 080910101032547698 9000
	// EF.FDN (USIM/6F3B): not on the card
}
