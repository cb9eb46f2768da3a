package capture_test

import (
	"bufio"
	"bytes"
	"encoding/binary"
	"encoding/hex"
	"fmt"
	"io"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/simef/simef/internal/capture"
)

func unhex(text string) []byte {
	b, err := hex.DecodeString(strings.ReplaceAll(text, " ", ""))
	if err != nil {
		panic(err)
	}
	return b
}

// udp returns a datagram to port 4729 with a GSMTAP header of a subtype.
func udp(subtype int, body string) string {
	payload := fmt.Sprintf("020404%018X%02X000000%s", 0, subtype, body)
	return fmt.Sprintf("EDD81279%04X0000%s", 8+len(payload)/2, payload)
}

func ipv4(datagram string) string {
	return fmt.Sprintf("4500%04X00004000401100007F0000017F000001%s", 20+len(datagram)/2, datagram)
}

func ipv6(datagram string) string {
	return fmt.Sprintf("60000000%04X1140%032X%032X%s", len(datagram)/2, 1, 1, datagram)
}

const ethernet = "000000000000 000000000000 0800"

func words(order binary.AppendByteOrder, values ...int) (b []byte) {
	for _, v := range values {
		b = order.AppendUint32(b, uint32(v))
	}
	return b
}

func pcap(order binary.AppendByteOrder, link int, packets ...string) []byte {
	file := order.AppendUint16(order.AppendUint16(order.AppendUint32(nil, 0xA1B2C3D4), 2), 4)
	file = append(file, words(order, 0, 0, 0xFFFF, link)...)
	for _, text := range packets {
		p := unhex(text)
		file = slices.Concat(file, words(order, 0, 0, len(p), len(p)), p)
	}
	return file
}

func pcapng(link int, packets ...string) []byte {
	order := binary.LittleEndian
	file := words(order, 0x0A0D0D0A, 28, 0x1A2B3C4D, 1, -1, -1, 28, 1, 20, link, 0, 20)
	for _, text := range packets {
		p := unhex(text)
		padded := slices.Concat(p, make([]byte, -len(p)&3))
		file = slices.Concat(file, words(order, 6, 32+len(padded), 0, 0, 0, len(p), len(p)), padded, words(order, 32+len(padded)))
	}
	return file
}

func read(t *testing.T, file []byte) (exchanges, notes []string) {
	t.Helper()
	r := bufio.NewReader(bytes.NewReader(file))
	require.True(t, capture.Is(r))
	all, notes, err := capture.Read(r)
	require.NoError(t, err)
	for _, e := range all {
		exchanges = append(exchanges, fmt.Sprintf("%d %v %X %X%s %v", e.Number, e.Command, e.ATR, e.Response.Data, e.Response.Status, e.AfterGap))
	}
	return exchanges, notes
}

func TestFormatsAndLinks(t *testing.T) {
	datagram := udp(0, "00B000000298109000")
	for name, file := range map[string][]byte{
		"pcap":         pcap(binary.LittleEndian, 1, ethernet+ipv4(datagram)),
		"big-endian":   pcap(binary.BigEndian, 1, ethernet+ipv4(datagram)),
		"pcapng":       pcapng(1, ethernet+ipv4(datagram)),
		"BSD loopback": pcapng(0, "02000000"+ipv4(datagram)),
		"raw IP":       pcapng(101, ipv6(datagram)),
		"IPv4":         pcap(binary.LittleEndian, 228, ipv4(datagram)),
		"Linux cooked": pcapng(113, "0000 0304 0006 0000000000000000 0800"+ipv4(datagram)),
		"cooked, v2":   pcap(binary.LittleEndian, 276, "0800 0000 00000001 0304 00 06 0000000000000000"+ipv4(datagram)),
	} {
		exchanges, notes := read(t, file)
		assert.Equal(t, []string{"1 READ BINARY 00B00000 Le=2  98109000 false"}, exchanges, name)
		assert.Empty(t, notes, name)
	}
	assert.False(t, capture.Is(bufio.NewReader(strings.NewReader("00A4"))))
}

func noisy() []string {
	unreachable := "4500003800004000400100007F0000017F000001 0303000000000000" + ipv4(udp(0, "00A4000C023F009000"))
	return []string{
		ipv4(udp(1, "3B00")), ipv4(udp(2, "FF1096")), unreachable, ipv4(udp(0, "00A4000C023F")), ipv4(udp(0, "00A4000C023F009000")),
	}
}

func TestNoise(t *testing.T) {
	exchanges, notes := read(t, pcapng(101, noisy()...))
	require.Len(t, exchanges, 2)
	assert.Contains(t, exchanges[0], " 3B00 ")
	assert.Equal(t, "5 SELECT 00A4000C 3F00  9000 true", exchanges[1])
	assert.Equal(t, []string{"1 damaged GSMTAP packet left out", "2 packets without an APDU or an ATR skipped"}, notes)
}

func TestCutCaptures(t *testing.T) {
	packet := ipv4(udp(0, "00A4000C023F009000"))
	for _, file := range [][2][]byte{
		{pcapng(101, packet), pcapng(101, packet, packet)},
		{pcap(binary.BigEndian, 101, packet), pcap(binary.BigEndian, 101, packet, packet)},
	} {
		for size := len(file[0]) + 1; size < len(file[1]); size++ {
			exchanges, notes := read(t, file[1][:size])
			assert.Len(t, exchanges, 1)
			assert.Equal(t, []string{"the capture is cut off in packet 2"}, notes, size)
		}
		_, _, err := capture.Read(bufio.NewReader(bytes.NewReader(file[0][:10])))
		assert.ErrorContains(t, err, "header")
	}
}

// zeros is a stream that never ends.
type zeros struct{}

func (zeros) Read(b []byte) (int, error) {
	clear(b)
	return len(b), nil
}

func TestADamagedLengthDoesNotFillTheMemory(t *testing.T) {
	const huge = 1<<31 - 64
	start := append(pcapng(101, ipv4(udp(0, "00A4000C023F009000"))), words(binary.LittleEndian, 6, huge+32, 0, 0, 0, huge, huge)...)
	exchanges, notes, err := capture.Read(bufio.NewReader(io.MultiReader(bytes.NewReader(start), zeros{})))
	require.NoError(t, err)
	assert.Len(t, exchanges, 1)
	assert.Equal(t, []string{"the capture cannot be read from packet 2 on, which exceeds 16 MiB"}, notes)
}

func FuzzRead(f *testing.F) {
	f.Add(pcapng(101, noisy()...))
	f.Add(pcap(binary.BigEndian, 101, noisy()...))
	f.Fuzz(func(t *testing.T, file []byte) {
		exchanges, _, _ := capture.Read(bufio.NewReader(bytes.NewReader(file)))
		for _, e := range exchanges {
			require.True(t, e.Reset || e.Response.Status != 0)
		}
	})
}
