package ef_test

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/simef/simef/ef"
	"github.com/simef/simef/schema"
)

func TestCERTRefusesWhatWouldBecomePadding(t *testing.T) {
	_, err := ef.Cert{Certificate: schema.Bytes{0x01, 0xFF}}.MarshalBinary()
	require.ErrorIs(t, err, schema.ErrInvalid)
}

func TestCERTReportsACutCertificate(t *testing.T) {
	var v ef.Cert
	require.NoError(t, v.UnmarshalBinary([]byte{0x30, 0x05, 0x01, 0xFF}))
	findings := v.Validate()
	require.Len(t, findings, 1)
	require.Equal(t, "certificate", findings[0].Field)
}
