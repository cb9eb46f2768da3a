package main

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestDescription(t *testing.T) {
	for comment, want := range map[string]string{
		"T is EF SPN, the provider's name (TS 31.102 4.2.12). It is shown.":  "The provider's name",
		"T is a record of EF ADN of DF TELECOM, a contact (5.2.1; see 4.1).": "A contact",
		"T is EF TERM, which says where calls (2G) go, as in TS 23.122.":     "Where calls (2G) go, as in TS 23.122",
		"T is EF X, eMLPP levels (TS 102 221 13.1).":                         "eMLPP levels",
		"T is the data quota, in megabytes (TS 102 225).":                    "The data quota, in megabytes",
		"T holds the quota":     "Holds the quota",
		"Übersicht der Tarife.": "Übersicht der Tarife",
		"":                      "",
	} {
		assert.Equal(t, want, description("T", comment))
	}
}
