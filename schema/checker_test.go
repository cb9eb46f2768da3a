package schema_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/simef/simef/internal/fault"
	"github.com/simef/simef/schema"
)

func TestAFindingCitesOneClause(t *testing.T) {
	for reason, want := range map[string]string{
		"bad digit (TS 24.008 10.5.1.3)": "error: plmn: bad digit (TS 24.008 10.5.1.3)",
		"bad digit":                      "error: plmn: bad digit (TS 31.102 4.2.16)",
		"bad (TS 1) digit (A)":           "error: plmn: bad (TS 1) digit (A) (TS 31.102 4.2.16)",
	} {
		c := schema.Checker{Clause: "TS 31.102 4.2.16"}
		c.Error("plmn", fault.Invalid("%s", reason))
		assert.Equal(t, want, c.Findings[0].String())
	}
}
