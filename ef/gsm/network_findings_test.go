package gsm_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/simef/simef/ef"
	"github.com/simef/simef/ef/gsm"
	"github.com/simef/simef/plmn"
	"github.com/simef/simef/schema"
)

func TestReservedTechnologiesAreOneWarning(t *testing.T) {
	v := gsm.PLMNwAcT{Entries: []ef.NetworkAccess{{PLMN: plmn.MustParse("262-01"), AcT: 0xFFFF}}}
	assert.Equal(t, []schema.Finding{{
		Severity: schema.SeverityWarning, Field: "entries[0].act", Clause: "TS 51.011 10.3.35", Message: "bits 7F3F are reserved on a SIM",
	}}, v.Validate())
}
