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

// These bound the memory that a capture takes, whatever lengths it states.
const (
	maxPacket = 16 << 20 // the bytes from one packet to the end of the next
	maxKept   = 64 << 20 // the bytes of all exchanges
)

// Is reports whether r starts as a capture does. It consumes nothing.
func Is(r *bufio.Reader) bool {
	start, _ := r.Peek(4)
	// Those of pcap are for either order of bytes, and for microseconds or nanoseconds.
	return slices.Contains([]string{pcapngMagic, "\xD4\xC3\xB2\xA1", "\xA1\xB2\xC3\xD4", "\x4D\x3C\xB2\xA1", "\xA1\xB2\x3C\x4D"}, string(start))
}

// Read returns the exchanges of a capture, each with the number of its packet. Damage
// after the file's header is no error: it gives what comes before, and a note.
func Read(r *bufio.Reader) (exchanges []trace.Exchange, notes []string, err error) {
	start, _ := r.Peek(len(pcapngMagic))
	rationed := &io.LimitedReader{R: r, N: maxPacket}
	next, err := open(rationed, string(start) == pcapngMagic)
	if err != nil {
		return nil, nil, fmt.Errorf("the header of the capture is damaged: %w", err)
	}
	var others, damaged, kept int
	var gap bool
	for number := 1; ; number++ {
		rationed.N = maxPacket
		payload, whole, err := next()
		switch {
		case err != nil && rationed.N == 0:
			notes = append(notes, fmt.Sprintf("the capture cannot be read from packet %d on, which exceeds %d MiB", number, maxPacket>>20))
		case errors.Is(err, io.ErrUnexpectedEOF):
			notes = append(notes, fmt.Sprintf("the capture is cut off in packet %d", number))
		case err != nil && !errors.Is(err, io.EOF):
			notes = append(notes, fmt.Sprintf("the capture cannot be read from packet %d on: %v", number, err))
		case err == nil && (len(exchanges) == trace.MaxExchanges || kept > maxKept):
			notes = append(notes, fmt.Sprintf("only the first %d exchanges are read", len(exchanges)))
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
			exchanges, kept = append(exchanges, e), kept+len(payload)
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

func open(r io.Reader, isPcapng bool) (source, error) {
	if !isPcapng {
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
