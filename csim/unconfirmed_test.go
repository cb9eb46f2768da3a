package csim_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/simef/simef/csim"
	"github.com/simef/simef/schema"
)

func TestExplainMarksUnconfirmedFields(t *testing.T) {
	for _, c := range []struct {
		file schema.Explainer
		hex  string
		want []string
	}{
		{csim.IMSIM{}, "00 6500 A69A3A 21 80 D100", nil},
		{csim.IMSIM{}, "01 E703 0CE8F9 63 80 D100", []string{"digits"}},
		{csim.IMSIT{}, "01 E703 0CE8F9 63 80 D100", []string{"digits"}},
		{csim.SMSS{}, "0102 0304 05", []string{"message_id", "wap_message_id", "local_time", "memory_exceeded"}},
		{csim.SSFC{}, "01 72FF", []string{"codes.activate_call_delivery"}},
		{csim.SMSP{}, "00021002 FFFF FF FF FF FF", []string{"indicators"}},
		{csim.BCSMSTable{}, "01 0014 02 05 03 08 41", []string{"used", "category", "alert", "encoding"}},
		{csim.ICI{}, "03812143FFFFFFFFFFFFFFFF FFFF 42309071548022 000030 01 010207", []string{"answered", "contact.local"}},
	} {
		spans, err := c.file.Explain(octets(t, c.hex))
		require.NoError(t, err)
		var got []string
		for _, s := range spans {
			if s.Unconfirmed {
				got = append(got, s.Field)
			}
		}
		assert.Equal(t, c.want, got, c.hex)
	}
	assert.Contains(t, csim.EPRL{}.File().Unconfirmed, "list.common_subnets")
	assert.Equal(t, []string{"codes.addr_num"}, csim.IMSIT{}.File().Unconfirmed)
}
