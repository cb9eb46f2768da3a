package csim_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/simef/simef/csim"
	"github.com/simef/simef/ef"
)

func TestEmptyCalls(t *testing.T) {
	assert.True(t, csim.ICI{Answered: true}.IsEmpty())
	assert.True(t, csim.OCI{Contact: &ef.ContactLink{Local: true}}.IsEmpty())

	var in csim.ICI
	var out csim.OCI
	in.Name.Value, out.Name.Value = "A", "B"
	assert.False(t, in.IsEmpty())
	assert.False(t, out.IsEmpty())
}
