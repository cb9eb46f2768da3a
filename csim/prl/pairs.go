package prl

import (
	"strconv"
	"strings"

	"github.com/simef/simef/internal/fault"
	"github.com/simef/simef/internal/jsonx"
)

// BandChannel is a channel in a band class. Its text is "pcs1900/600"; a number
// may stand for the band.
type BandChannel struct {
	Band    BandClass // 0 to 31
	Channel uint16    // 0 to 2047
}

// String returns the text form.
func (c BandChannel) String() string { return c.Band.String() + "/" + strconv.Itoa(int(c.Channel)) }

// MarshalText returns the text form.
func (c BandChannel) MarshalText() ([]byte, error) { return []byte(c.String()), nil }

// UnmarshalText reads the text form.
func (c *BandChannel) UnmarshalText(text []byte) error {
	name, number, _ := strings.Cut(string(text), "/")
	channel, ok := parseUint16(number)
	if !ok {
		return fault.Invalid(`%.50q is not a band class and a channel, such as "pcs1900/600"`, text)
	}
	node := jsonx.NewString(strings.TrimSpace(name))
	if n, ok := parseUint16(name); ok {
		node = jsonx.NewUint(uint64(n))
	}
	var band BandClass
	if err := band.UnmarshalJSON(node.Compact()); err != nil {
		return err
	}
	*c = BandChannel{Band: band, Channel: channel}
	return nil
}

// Network is a network of a CDMA system. Its text is "SID/NID", as in "200/65535".
type Network struct {
	SID uint16
	NID uint16 // 65535 matches every network
}

// String returns the text form.
func (n Network) String() string { return strconv.Itoa(int(n.SID)) + "/" + strconv.Itoa(int(n.NID)) }

// MarshalText returns the text form.
func (n Network) MarshalText() ([]byte, error) { return []byte(n.String()), nil }

// UnmarshalText reads the text form.
func (n *Network) UnmarshalText(text []byte) error {
	first, second, _ := strings.Cut(string(text), "/")
	sid, sidOK := parseUint16(first)
	nid, nidOK := parseUint16(second)
	if !sidOK || !nidOK {
		return fault.Invalid(`%.50q is not a SID and a NID of 0 to 65535, such as "200/65535"`, text)
	}
	*n = Network{SID: sid, NID: nid}
	return nil
}

func parseUint16(s string) (uint16, bool) {
	n, err := strconv.ParseUint(strings.TrimSpace(s), 10, 16)
	return uint16(n), err == nil
}
