package uicc_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/simef/simef/card/uicc"
	"github.com/simef/simef/fcp"
)

func TestAccessRules(t *testing.T) {
	converse(t, uicc.New(testCard(t), withKeys(t)), `
		00B08200 01 -> 98 9000     # anyone may read the ICCID
		`+selectUSIM+`
		00B08700 01 -> 6982
		0020000A 08 `+adm+` -> 9000
		00B08700 01 -> 6982        # ADM1 is not PIN1
		00D68700 01 07 -> 9000
		00200001 08 `+pin+` -> 9000
		00B08700 01 -> 07 9000
		00D68500 01 00 -> 6982
		00200081 08 `+pin2+` -> 9000
		00D68500 01 00 -> 9000
		00B08500 01 -> 6982        # never
		00A4000C 02 6F06 -> 9000
		00DC0204 16 800101 9000 `+strings.Repeat("FF", 17)+` -> 9000
		00B08500 01 -> 00 9000     # a new rule holds at once
		00D68500 01 00 -> 6982
		reset
		`+selectUSIM+`
		00B08700 01 -> 6982
		00040000 02 6F07 -> 6982`)
}

func TestKeysThatAreNotGiven(t *testing.T) {
	converse(t, start(t), selectUSIM+`
		00D68700 01 07 -> 9000
		00B08500 01 -> 6982
		00200001 -> 63C3
		00200001 08 `+wrong+` -> 9000
		0020000B 08 `+wrong+` -> 9000
		00260001 08 `+wrong+` -> 6984   # the card says that PIN1 is off
		00240081 10 `+wrong+pin2+` -> 9000
		00200081 08 `+wrong+` -> 63C2   # now it has a value
		00200002 -> 6A88
		00200009 -> 6A88
		002C000A -> 6A88
		0026000A 08 `+adm+` -> 6A81
		00200000 -> 6B00
		00200021 -> 6B00
		00200101 -> 6B00`)
}

func TestCounters(t *testing.T) {
	s := uicc.New(testCard(t), withKeys(t))
	converse(t, s, selectUSIM+`
		00200001 08 `+wrong+` -> 63C2
		00200001 04 31323334 -> 6700
		00200001 00 -> 63C2
		00200001 08 `+pin+` -> 9000
		00200001 00 -> 63C3
		00240001 10 `+wrong+wrong+` -> 63C2
		00260001 08 `+wrong+` -> 63C1
		00B08700 01 -> 08 9000
		00200001 08 `+wrong+` -> 63C0
		00B08700 01 -> 6982
		00200001 08 `+pin+` -> 6983
		reset
		`+selectUSIM+`
		00200001 00 -> 63C0
		00200081 00 -> 63C3
		002C0001 00 -> 63CA
		002C0001 10 `+wrong+pin2+` -> 63C9
		002C0001 10 `+puk+pin2+` -> 9000
		002C0001 00 -> 63CA
		00B08700 01 -> 08 9000
		00200001 08 `+pin+` -> 63C2
		00240001 10 `+pin2+pin+` -> 9000
		00200001 08 `+pin+` -> 9000`)
	for left := 9; left >= 0; left-- {
		converse(t, s, fmt.Sprintf("002C0001 10 %s%s -> 63C%d", wrong, wrong, left))
	}
	converse(t, s, "002C0001 10 "+puk+pin+" -> 6983\n00200001 08 "+pin+" -> 9000")
	assert.NotContains(t, fmt.Sprintf("%v %+v %#v", *s, *s, *s), "1234")
}

func TestDisableAndEnable(t *testing.T) {
	options := withKeys(t)
	options.WholeAnswers = true
	s := uicc.New(testCard(t), options)
	converse(t, s, `
		80F20000 00 -> 62* C60F 9001C0 830101 830181 950100 830111 9000   # a PIN that is given is on
		00280001 08 `+pin+` -> 6984
		00260001 08 `+pin+` -> 9000
		00260001 08 `+pin+` -> 6984
		00200001 08 `+pin+` -> 6984
		00240001 10 `+pin+pin+` -> 6984
		reset
		`+selectUSIM+`
		80F20000 00 -> 62* C60F 900140 830101 830181 950100 830111 9000
		00B08700 01 -> 08 9000
		00280001 08 `+wrong+` -> 63C2
		00280001 08 `+pin+` -> 9000
		reset
		`+selectUSIM+`
		00B08700 01 -> 6982`)
	converse(t, uicc.New(s.Card(), uicc.Options{WholeAnswers: true}), "80F20000 00 -> 62* C60F 9001C0 * 9000")
}

func TestUniversalPIN(t *testing.T) {
	options := withKeys(t)
	options.WholeAnswers = true
	options.Keys[fcp.KeyUniversalPIN] = uicc.Key{Value: key(t, "9999")}
	converse(t, uicc.New(testCard(t), options), selectUSIM+`
		00269201 08 `+pin+` -> 6B00
		00269101 08 `+pin+` -> 9000
		80F20000 00 -> 62* C60F 900160 830101 830181 950108 830111 9000
		00B08700 01 -> 6982
		00200011 08 `+wrong+` -> 9000
		00B08700 01 -> 08 9000
		00280001 08 `+pin+` -> 9000
		80F20000 00 -> 62* C60F 9001E0 830101 830181 950100 830111 9000`)
}
