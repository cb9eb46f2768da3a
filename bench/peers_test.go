package bench

import (
	"errors"
	"strings"
	"testing"

	"github.com/free5gc/nas/nasConvert"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/crypto/cryptobyte"
	"golang.org/x/crypto/cryptobyte/asn1"

	"github.com/simef/simef/plmn"
	"github.com/simef/simef/tlv"
)

// nested is an FCP template, then an object with a long length that holds two lists
// of keys.
var nested = fromHex("62 29 82024121 83026F07 A506 C00100 CA0180 8A0105 AB0B 800101 A406 830101 950108 80020009 880138 8100" +
	"A0 81 9A" + strings.Repeat("A1 4B 80011E 8120"+strings.Repeat("5A", 32)+"80011B 8121"+strings.Repeat("A5", 33), 2))

// Both walks give the sum of the tags and the lengths of all objects.

func walkSimef(b []byte) (sum int, err error) {
	for o, err := range tlv.Walk(b) {
		if err != nil {
			return 0, err
		}
		sum += int(o.Tag) + len(o.Value)
	}
	return sum, nil
}

var errMalformed = errors.New("malformed")

func walkCryptobyte(s cryptobyte.String) (sum int, err error) {
	for !s.Empty() {
		var value cryptobyte.String
		var tag asn1.Tag
		if !s.ReadAnyASN1(&value, &tag) {
			return 0, errMalformed
		}
		sum += int(tag) + len(value)
		if tag == tag.Constructed() {
			inner, err := walkCryptobyte(value)
			if err != nil {
				return 0, err
			}
			sum += inner
		}
	}
	return sum, nil
}

func TestWalksAgree(t *testing.T) {
	want, err := walkCryptobyte(nested)
	require.NoError(t, err)
	got, err := walkSimef(nested)
	require.NoError(t, err)
	assert.Equal(t, want, got)
	assert.Zero(t, testing.AllocsPerRun(5, func() { _, _ = walkSimef(nested) }))
}

func BenchmarkTLV(b *testing.B) {
	versus(b, "walk", func(n int) (err error) {
		for range n {
			sum, err = walkCryptobyte(nested)
		}
		return err
	}, func(n int) (err error) {
		for range n {
			sum, err = walkSimef(nested)
		}
		return err
	})
}

// Results are stored here, so that they are computed, and strings are allocated.
var (
	sum  int
	text string
)

var plmns = [2][]byte{fromHex("62F210"), fromHex("130014")}

func TestPLMNTextsAgree(t *testing.T) {
	for _, b := range plmns {
		var id plmn.ID
		require.NoError(t, id.UnmarshalBinary(b))
		assert.Equal(t, nasConvert.PlmnIDToString(b), strings.Replace(id.String(), "-", "", 1))
	}
}

func BenchmarkPLMN(b *testing.B) {
	versus(b, "text", func(n int) error {
		for i := range n {
			text = nasConvert.PlmnIDToString(plmns[i&1])
		}
		return nil
	}, func(n int) error {
		for i := range n {
			var id plmn.ID
			if err := id.UnmarshalBinary(plmns[i&1]); err != nil {
				return err
			}
			text = id.String()
		}
		return nil
	})
	// The peer has no such form: this is what is left without the string's allocation.
	b.Run("op=append/impl=simef", func(b *testing.B) {
		for i := range b.N {
			var id plmn.ID
			err := id.UnmarshalBinary(plmns[i&1])
			if err == nil {
				_, err = id.AppendText(buffer)
			}
			if err != nil {
				b.Fatal(err)
			}
		}
	})
}

// versus times n rounds of each side, under names for benchstat -col /impl. The
// loops are spelled out in each benchmark: an indirect call would add the same time
// to both sides, and flatter the ratio.
func versus(b *testing.B, op string, peer, ours func(n int) error) {
	b.Run("op="+op+"/impl=baseline", func(b *testing.B) { check(b, peer(b.N)) })
	b.Run("op="+op+"/impl=simef", func(b *testing.B) { check(b, ours(b.N)) })
}
