// Package capture reads the GSMTAP packets of a pcap or pcapng file.
package capture

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/gopacket/gopacket"
	"github.com/gopacket/gopacket/layers"
	"github.com/gopacket/gopacket/pcapgo"

	"github.com/simef/simef/card/trace"
	"github.com/simef/simef/internal/fault"
)

const pcapngMagic = "\x0A\x0D\x0D\x0A"

// Is reports whether r starts as a capture does. It consumes nothing.
func Is(r *bufio.Reader) bool {
	start, _ := r.Peek(4)
	// Those of pcap are for either order of bytes, and for microseconds or nanoseconds.
	return slices.Contains([]string{pcapngMagic, "\xD4\xC3\xB2\xA1", "\xA1\xB2\xC3\xD4", "\x4D\x3C\xB2\xA1", "\xA1\xB2\x3C\x4D"}, string(start))
}

// Read returns the exchanges of a capture, each with the number of its packet. Damage
// after the file's header is no error: it gives what comes before, and a note.
func Read(r *bufio.Reader) (exchanges []trace.Exchange, notes []string, err error) {
	next, err := open(r)
	if err != nil {
		return nil, nil, fmt.Errorf("the header of the capture is damaged: %w", err)
	}
	var others, damaged int
	var gap bool
	for number := 1; ; number++ {
		payload, whole, err := next()
		switch {
		case errors.Is(err, io.ErrUnexpectedEOF):
			notes = append(notes, fmt.Sprintf("the capture is cut off in packet %d", number))
		case err != nil && !errors.Is(err, io.EOF):
			notes = append(notes, fmt.Sprintf("the capture cannot be read from packet %d on: %v", number, err))
		case err == nil && len(exchanges) == trace.MaxExchanges:
			notes = append(notes, fmt.Sprintf("only the first %d exchanges are read", trace.MaxExchanges))
		}
		if err != nil || len(notes) > 0 {
			break
		}
		switch e, err := trace.ParseGSMTAP(bytes.Clone(payload)); {
		case errors.Is(err, trace.ErrNoExchange):
			others++
		case err != nil || !whole:
			damaged, gap = damaged+1, true
		default:
			e.Number, e.AfterGap, gap = number, gap, false
			exchanges = append(exchanges, e)
		}
	}
	if damaged > 0 {
		notes = append(notes, fault.Count(damaged, "damaged GSMTAP packet")+" left out")
	}
	if others > 0 {
		notes = append(notes, fault.Count(others, "packet")+" without an APDU or an ATR skipped")
	}
	return exchanges, notes, nil
}

// source returns the UDP payload of the next packet, which is empty if it has none, and
// whether all of the packet was captured.
type source func() (payload []byte, whole bool, err error)

func open(r *bufio.Reader) (source, error) {
	if start, _ := r.Peek(len(pcapngMagic)); string(start) != pcapngMagic {
		packets, err := pcapgo.NewReader(r)
		return func() ([]byte, bool, error) {
			data, info, err := packets.ReadPacketData()
			if errors.Is(err, io.EOF) && info.CaptureLength > 0 {
				err = io.ErrUnexpectedEOF // the file ends after a packet's header
			}
			return udpPayload(data, packets.LinkType()), info.CaptureLength >= info.Length, err
		}, err
	}
	packets, err := pcapgo.NewNgReader(r, pcapgo.NgReaderOptions{WantMixedLinkType: true})
	return func() ([]byte, bool, error) {
		data, info, err := packets.ReadPacketData()
		if err != nil {
			return nil, false, err
		}
		link, _ := info.AncillaryData[0].(layers.LinkType)
		return udpPayload(data, link), info.CaptureLength >= info.Length, nil
	}, err
}

func udpPayload(packet []byte, link layers.LinkType) []byte {
	if link == layers.LinkTypeIPv4 || link == layers.LinkTypeIPv6 {
		link = layers.LinkTypeRaw
	}
	decoded := gopacket.NewPacket(packet, link, gopacket.DecodeOptions{Lazy: true, NoCopy: true})
	if udp, ok := decoded.TransportLayer().(*layers.UDP); ok {
		return udp.Payload
	}
	return nil
}
