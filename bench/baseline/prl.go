package baseline

import (
	"hash/fnv"
	"slices"

	"github.com/simef/simef/csim"
	"github.com/simef/simef/csim/prl"
	"github.com/simef/simef/schema"
)

// peek returns at least 57 bits from bit position pos, with zeros past the end.
func peek(b []byte, pos uint) uint64 {
	if at := pos / 8; at+8 <= uint(len(b)) {
		return be.Uint64(b[at:at+8]) << (pos % 8)
	}
	return be.Uint64(b[len(b)-8:]) << (pos - 8*uint(len(b)-8))
}

// DecodePRL decodes EF PRL.
func DecodePRL(v *csim.PRL, b []byte) error {
	if len(b) == 0 || len(b) > schema.MaxSize {
		return badSize(b)
	}
	if b[0] == 0xFF && all(b, 0xFF) {
		*v = csim.PRL{Frame: schema.Frame{Unused: true, Size: len(b)}}
		return nil
	}
	size, err := decodeList(&v.List, b)
	if err != nil {
		*v = csim.PRL{}
		return refuse(&v.Frame, b, err)
	}
	keepRest(&v.Frame, len(b), b[size:], schema.Fill00)
	return nil
}

func decodeList(l *prl.List, b []byte) (size int, err error) {
	if len(b) < 10 {
		return 0, schema.ErrShort
	}
	head := be.Uint64(b)
	if size = int(head >> 48); size < 10 {
		return 0, schema.ErrInvalid
	} else if size > len(b) {
		return 0, schema.ErrShort
	}
	l.WrongCRC = prl.WrongCRC{}
	if stored := be.Uint16(b[size-2:]); stored != crc(b[:size-2]) {
		l.WrongCRC = prl.WrongCRC{Stored: [2]byte(b[size-2:]), Fingerprint: fingerprint(b[:size-2])}
	}
	b = b[:size-2]
	l.ID, l.PreferredOnly, l.DefaultRoaming = uint16(head>>32), head>>31&1 != 0, prl.RoamingIndicator(head>>23)
	acquisitions, systems := uint(head>>14&0x1FF), uint(head&0x3FFF)
	pos, end := uint(64), 8*uint(len(b))
	if pos+6*acquisitions > end {
		return 0, schema.ErrShort
	}
	l.Acquisitions = slices.Grow(l.Acquisitions[:0], int(acquisitions))[:acquisitions]
	for i := range l.Acquisitions {
		if pos, err = decodeAcquisition(&l.Acquisitions[i], b, pos); err != nil {
			return 0, err
		}
	}
	if pos+28*systems > end {
		return 0, schema.ErrShort
	}
	l.Systems = slices.Grow(l.Systems[:0], int(systems))[:systems]
	if pos = decodeSystems(l.Systems, b, pos); pos > end {
		return 0, schema.ErrShort
	}
	spare := -pos % 8
	l.SpareBits, l.Trailing = uint8(peek(b, pos)>>56>>(8-spare)), append(l.Trailing[:0], b[(pos+spare)/8:]...)
	return size, nil
}

func decodeAcquisition(a *prl.Acquisition, b []byte, pos uint) (uint, error) {
	w, end := peek(b, pos), 8*uint(len(b))
	a.Type, a.Carrier, a.Standard, a.SpareBits = prl.AcquisitionType(w>>60), 0, 0, 0
	a.Channels, a.Blocks, a.BandChannels = a.Channels[:0], a.Blocks[:0], a.BandChannels[:0]
	a.UMBProfiles, a.UMBChannels, a.Trailing = a.UMBProfiles[:0], a.UMBChannels[:0], a.Trailing[:0]
	switch a.Type {
	case 1, 4:
		a.Carrier, pos = prl.Carrier(w>>58&3), pos+6
	case 2, 7:
		a.Carrier, a.Standard, pos = prl.Carrier(w>>58&3), prl.StandardChannel(w>>56&3), pos+8
	case 5:
		n := uint(w >> 57 & 7)
		for w <<= 7; uint(len(a.Blocks)) < n; w <<= 3 {
			a.Blocks = append(a.Blocks, prl.Block(w>>61))
		}
		pos += 7 + 3*n
	case 3, 6, 8, 9:
		n := int(w >> 55 & 0x1F)
		channels := slices.Grow(a.Channels, n)[:n]
		pos += 9
		for i := range channels {
			channels[i], pos = uint16(peek(b, pos)>>53), pos+11
		}
		a.Channels = channels
	default:
		if pos += 4; pos <= end {
			return 0, schema.ErrInvalid
		}
	}
	if pos > end {
		return 0, schema.ErrShort
	}
	return pos, nil
}

func decodeSystems(table []prl.System, b []byte, pos uint) uint {
	for i := range table {
		s, w := &table[i], peek(b, pos)
		s.SID, s.NIDMatch, s.NID = uint16(w>>49), prl.NIDMatch(w>>47&3), 0
		if w>>47&3 == 1 {
			s.NID, w, pos = uint16(w>>31), w<<16, pos+16
		}
		s.SameRegion = w>>45&1 != 0
		if w>>46&1 == 0 {
			s.Forbidden, s.AboveNext, s.Acquisition, s.Roaming, pos = true, false, uint16(w>>36&0x1FF), 0, pos+28
		} else {
			s.Forbidden, s.AboveNext, s.Acquisition, s.Roaming, pos = false, w>>44&1 != 0, uint16(w>>35&0x1FF), prl.RoamingIndicator(w>>27), pos+37
		}
	}
	return pos
}

// put adds the size bits of v to the n bits that wait, left-aligned, in pending.
func put(b []byte, pending uint64, n uint, v uint64, size uint) ([]byte, uint64, uint) {
	if n += size; n >= 64 {
		n -= 64
		return be.AppendUint64(b, pending|v>>(n%64)), v << 1 << ((63 - n) % 64), n
	}
	return b, pending | v<<((64-n)%64), n
}

func bit(set bool) uint64 {
	if set {
		return 1
	}
	return 0
}

// AppendPRL encodes EF PRL.
func AppendPRL(b []byte, v *csim.PRL) ([]byte, error) {
	l := &v.List
	if v.Unused {
		set := l.ID != 0 || l.PreferredOnly || l.DefaultRoaming != 0 || l.SpareBits != 0 ||
			len(l.Acquisitions)+len(l.Systems)+len(l.Trailing) > 0 || l.WrongCRC != prl.WrongCRC{}
		return appendUnused(b, &v.Frame, set, 10, 1)
	}
	if len(l.Acquisitions) > 0x1FF || len(l.Systems) > 0x3FFF {
		return b, schema.ErrTooLong
	}
	out := be.AppendUint64(b, uint64(l.ID)<<32|bit(l.PreferredOnly)<<31|uint64(l.DefaultRoaming)<<23|uint64(len(l.Acquisitions))<<14|uint64(len(l.Systems)))
	out, pending, n, err := appendAcquisitions(out, l.Acquisitions)
	if err == nil {
		out, pending, n, err = appendSystems(out, pending, n, l.Systems)
	}
	if err != nil {
		return b, err
	}
	if l.SpareBits>>(-n%8) != 0 {
		return b, schema.ErrTooLong
	}
	for out, pending, n = put(out, pending, n, uint64(l.SpareBits), -n%8); n > 0; pending, n = pending<<8, n-8 {
		out = append(out, byte(pending>>56))
	}
	out = append(out, l.Trailing...)
	content := out[len(b):]
	if len(content)+2 > 0xFFFF {
		return b, schema.ErrTooLong
	}
	be.PutUint16(content, uint16(len(content)+2))
	if l.WrongCRC != (prl.WrongCRC{}) && l.WrongCRC.Fingerprint == fingerprint(content) {
		out = append(out, l.WrongCRC.Stored[:]...)
	} else {
		out = be.AppendUint16(out, crc(content))
	}
	if len(out)-len(b) == v.Size && len(v.Extra) == 0 && v.Fill == schema.FillUsual {
		return out, nil
	}
	return finish(b, out, &v.Frame, 10, schema.MaxSize, fillOf(&v.Frame, "\x00"), func(b []byte) ([]byte, error) {
		var back csim.PRL
		err := DecodePRL(&back, b)
		return back.Extra, err
	})
}

func appendAcquisitions(b []byte, table []prl.Acquisition) (_ []byte, pending uint64, n uint, err error) {
	for i := range table {
		a := &table[i]
		stray := int(a.SpareBits) | len(a.BandChannels) | len(a.UMBProfiles) | len(a.UMBChannels) | len(a.Trailing)
		var over uint
		switch t := uint64(a.Type); t {
		case 1, 4:
			stray, over = stray|int(a.Standard)|len(a.Channels)|len(a.Blocks), uint(a.Carrier>>2)
			b, pending, n = put(b, pending, n, t<<2|uint64(a.Carrier), 6)
		case 2, 7:
			stray, over = stray|len(a.Channels)|len(a.Blocks), uint(a.Carrier>>2)|uint(a.Standard>>2)
			b, pending, n = put(b, pending, n, t<<4|uint64(a.Carrier)<<2|uint64(a.Standard), 8)
		case 5:
			stray, over = stray|int(a.Carrier)|int(a.Standard)|len(a.Channels), uint(len(a.Blocks)>>3)
			b, pending, n = put(b, pending, n, t<<3|uint64(len(a.Blocks)), 7)
			for _, block := range a.Blocks {
				over |= uint(block >> 3)
				b, pending, n = put(b, pending, n, uint64(block), 3)
			}
		case 3, 6, 8, 9:
			stray, over = stray|int(a.Carrier)|int(a.Standard)|len(a.Blocks), uint(len(a.Channels)>>5)
			b, pending, n = put(b, pending, n, t<<5|uint64(len(a.Channels)), 9)
			for _, channel := range a.Channels {
				over |= uint(channel >> 11)
				b, pending, n = put(b, pending, n, uint64(channel), 11)
			}
		default:
			stray = 1
		}
		if stray != 0 {
			return nil, 0, 0, schema.ErrInvalid
		}
		if over != 0 {
			return nil, 0, 0, schema.ErrTooLong
		}
	}
	return b, pending, n, nil
}

func appendSystems(b []byte, pending uint64, n uint, table []prl.System) ([]byte, uint64, uint, error) {
	for i := range table {
		s := &table[i]
		if s.SID>>15|uint16(s.NIDMatch>>2)|s.Acquisition>>9 != 0 {
			return nil, 0, 0, schema.ErrTooLong
		}
		w, size := uint64(s.SID)<<2|uint64(s.NIDMatch), uint(28)
		if s.NIDMatch == 1 {
			w, size = w<<16|uint64(s.NID), 44
		} else if s.NID != 0 {
			return nil, 0, 0, schema.ErrInvalid
		}
		switch {
		case !s.Forbidden:
			w, size = w<<20|1<<19|bit(s.SameRegion)<<18|bit(s.AboveNext)<<17|uint64(s.Acquisition)<<8|uint64(s.Roaming), size+9
		case s.AboveNext || s.Roaming != 0:
			return nil, 0, 0, schema.ErrInvalid
		default:
			w = w<<11 | bit(s.SameRegion)<<9 | uint64(s.Acquisition)
		}
		b, pending, n = put(b, pending, n, w, size)
	}
	return b, pending, n, nil
}

func fingerprint(content []byte) (sum [8]byte) {
	h := fnv.New64a()
	_, _ = h.Write(content) // never fails
	be.PutUint64(sum[:], h.Sum64())
	return sum
}

// crc is CRC-16/GENIBUS by the method of package prl, a word at a time.
func crc(b []byte) uint16 {
	sum := uint16(0xFFFF)
	if len(b) >= 32 {
		w0, w1, w2, w3 := be.Uint64(b)^0xFFFF<<48, be.Uint64(b[8:]), be.Uint64(b[16:]), be.Uint64(b[24:])
		for b = b[32:]; len(b) >= 8; b = b[8:] {
			w0, w1, w2, w3 = w1^w0, w2^w0>>48, w3^w0<<16, be.Uint64(b)^w0
		}
		sum = 0
		for _, q := range [...]uint64{w0, w1, w2, w3} {
			q ^= uint64(sum) << 48
			q ^= q>>4 ^ q>>11 ^ q>>16
			q ^= q>>8 ^ q>>22 ^ q>>32
			q ^= q>>16 ^ q>>44
			q ^= q >> 32
			sum = uint16(q ^ q<<5 ^ q<<12)
		}
	}
	for _, c := range b {
		q := sum>>8 ^ uint16(c)
		q ^= q >> 4
		sum = sum<<8 ^ q ^ q<<5 ^ q<<12
	}
	return ^sum
}
