package objects_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/simef/simef/internal/objects"
	"github.com/simef/simef/tlv"
)

// The ends of the ranges in TS 102 221 11.3.0, and their neighbours.
func TestIsAllowed(t *testing.T) {
	for _, tag := range []tlv.Tag{0x80, 0x9E, 0x9F1F, 0x9F7F, 0x9F8100, 0x9FFF7F, 0xA0, 0xBE, 0xBF1F, 0xBFFF7F} {
		assert.True(t, objects.IsAllowed(tag), tag)
	}
	for _, tag := range []tlv.Tag{0x5C, 0x7E, 0x9F, 0x9F1E, 0x9F807F, 0xC0, 0xDF1F, 0x7F8100} {
		assert.False(t, objects.IsAllowed(tag), tag)
	}
}
