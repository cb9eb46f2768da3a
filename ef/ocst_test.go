package ef_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/simef/simef/ef"
	"github.com/simef/simef/schema"
)

func TestSignalLevelRange(t *testing.T) {
	for _, level := range []ef.SignalLevel{1, 105, -255} {
		_, err := level.MarshalBinary()
		assert.ErrorIs(t, err, schema.ErrInvalid, level)
	}
}
