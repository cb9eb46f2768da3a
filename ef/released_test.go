package ef_test

import (
	"encoding/json"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/simef/simef/ef"
	"github.com/simef/simef/ef/mbs"
	"github.com/simef/simef/internal/filetest"
	"github.com/simef/simef/schema"
)

// testdata/released.jsonl is JSON that the first release wrote for contents that are
// now read otherwise. It must always give the bytes that it came from.
func TestReleasedJSON(t *testing.T) {
	for _, vector := range filetest.ReadLines[filetest.Vector](t, "testdata/released.jsonl") {
		v := map[string]schema.Content{
			"ef.SMS": new(ef.SMS), "ef.SMSR": new(ef.SMSR), "ef.SMSP": new(ef.SMSP),
			"ef.NCPIP": new(ef.NCPIP), "ef.CCP1": new(ef.CCP1), "mbs.UEConfig": new(mbs.UEConfig),
		}[vector.Type]
		require.NoError(t, json.Unmarshal(vector.Value, v), "%s", vector.Value)
		out, err := v.MarshalBinary()
		require.NoError(t, err, "%s", vector.Value)
		assert.Equal(t, vector.Hex.String(), schema.Bytes(out).String())
	}
}
