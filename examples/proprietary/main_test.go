package main

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/simef/simef/schema/schematest"
)

func TestRun(t *testing.T) {
	var out strings.Builder
	require.NoError(t, run(&out))
	assert.Contains(t, out.String(), `"type": "USIM/QUOTA"`)
	assert.Contains(t, out.String(), `"megabytes": 500`)
	assert.Contains(t, out.String(), "1024 MB on 262-01 is 62F2100400FFFFFF\n")
}

func TestGolden(t *testing.T) { schematest.Golden(t, "testdata/golden.jsonl", files()...) }
