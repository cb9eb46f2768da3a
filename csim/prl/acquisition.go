package prl

import (
	"cmp"

	"github.com/simef/simef/internal/bitio"
	"github.com/simef/simef/internal/fault"
	"github.com/simef/simef/schema"
)

// Acquisition is a record of the acquisition table: frequencies to search.
// Type says which of the other fields it uses.
type Acquisition struct {
	Type     AcquisitionType `json:"type"`
	Carrier  Carrier         `json:"carrier"`
	Standard StandardChannel `json:"standard"`
	// Channels holds up to 31 channel numbers, 0 to 2047.
	Channels []uint16 `json:"channels"`
	// Blocks holds up to 7 blocks. Unconfirmed: 1xBTS alone.
	Blocks []Block `json:"blocks"`
	// BandChannels holds up to 127 channels.
	BandChannels []BandChannel `json:"band_channels"`
	// UMBProfiles holds up to 102 profiles. Unconfirmed: 1xBTS alone.
	UMBProfiles []UMBProfile `json:"umb_profiles"`
	// UMBChannels holds up to 63 channels. Unconfirmed: 1xBTS alone.
	UMBChannels []UMBChannel `json:"umb_channels"`

	// SpareBits is the padding up to a byte boundary in an extended list,
	// normally zero.
	SpareBits uint8 `json:"spare_bits"`
	// Trailing is the bytes after the known fields in an extended list: the whole
	// body, if the type is unknown.
	Trailing schema.Bytes `json:"trailing"`
}

// UMBProfile is a set of UMB radio parameters, each in its coded form.
// Unconfirmed: 1xBTS alone.
type UMBProfile struct {
	Profile          uint8 `json:"profile"`           // 6 bits
	FFTSize          uint8 `json:"fft_size"`          // 4 bits
	CyclicPrefix     uint8 `json:"cyclic_prefix"`     // 3 bits
	GuardSubcarriers uint8 `json:"guard_subcarriers"` // 7 bits
}

// UMBChannel is a UMB channel and the profile to acquire it with.
// Unconfirmed: 1xBTS alone.
type UMBChannel struct {
	Band    BandClass `json:"band"`
	Channel uint16    `json:"channel"`
	Profile uint8     `json:"profile"` // 6 bits; that of a UMBProfile
}

const (
	channelCountBits    = 5
	blockCountBits      = 3
	blockBits           = 3
	bandChannelBits     = 16
	umbProfileBits      = 20
	umbChannelCountBits = 6
	umbChannelBits      = 30

	maxAcquisitionBody = 255 // bytes
)

// body returns the fields that follow the type, none if it is unknown.
func (t AcquisitionType) body() fields {
	switch t {
	case AcquireCellularAnalog, AcquireCellularPreferred:
		return fieldCarrier
	case AcquireCellularStandard, AcquireJTACSStandard:
		return fieldCarrier | fieldStandard
	case AcquireCellularCustom, AcquirePCSChannels, AcquireJTACSCustom, AcquireIMTChannels:
		return fieldChannels
	case AcquirePCSBlocks:
		return fieldBlocks
	case AcquireGenericCDMA, AcquireGenericHRPD:
		return fieldBandChannels
	case AcquireUMBProfiles:
		return fieldUMBProfiles
	case AcquireGenericUMB:
		return fieldUMBChannels
	}
	return 0
}

func (t AcquisitionType) inRevision1() bool {
	return t >= AcquireCellularAnalog && t <= AcquireIMTChannels
}

// nonZero returns the fields after Type that hold a value.
func (a *Acquisition) nonZero() fields {
	return fieldCarrier.when(a.Carrier != 0) |
		fieldStandard.when(a.Standard != 0) |
		fieldChannels.when(len(a.Channels) > 0) |
		fieldBlocks.when(len(a.Blocks) > 0) |
		fieldBandChannels.when(len(a.BandChannels) > 0) |
		fieldUMBProfiles.when(len(a.UMBProfiles) > 0) |
		fieldUMBChannels.when(len(a.UMBChannels) > 0) |
		fieldSpareBits.when(a.SpareBits != 0) |
		fieldTrailing.when(len(a.Trailing) > 0)
}

// read reads a record of revision 1: ACQ_TYPE:4 and the body.
func (a *Acquisition) read(r *bitio.Reader) *fault.Error {
	start := r.Pos()
	a.Type = AcquisitionType(r.Uint(4))
	a.SpareBits, a.Trailing = 0, a.Trailing[:0]
	if !r.Short() && !a.Type.inRevision1() {
		return fault.Invalid("revision 1 has no type %d, and no length by which to skip it", uint8(a.Type)).At(start / 8).In(fieldType.key())
	}
	a.readBody(r, 0)
	if r.Short() {
		return pastList(start)
	}
	return nil
}

// readExtended reads a record of revision 3: ACQ_TYPE:8, LENGTH:8 and the body.
func (a *Acquisition) readExtended(r *bitio.Reader) *fault.Error {
	start := r.Pos()
	a.Type = AcquisitionType(r.Uint(8))
	length := int(r.Uint(8))
	if r.Short() || length*8 > r.Left() {
		return pastList(start)
	}
	end := r.Pos() + length*8
	a.readBody(r, length*8)
	if r.Short() || r.Pos() > end {
		return pastRecord(start, length)
	}
	readTail(r, end, &a.SpareBits, &a.Trailing)
	return nil
}

// readBody reads the fields of a.Type. Lists without a count fill size bits.
func (a *Acquisition) readBody(r *bitio.Reader, size int) {
	a.Carrier, a.Standard = 0, 0
	a.Channels, a.Blocks, a.BandChannels = a.Channels[:0], a.Blocks[:0], a.BandChannels[:0]
	a.UMBProfiles, a.UMBChannels = a.UMBProfiles[:0], a.UMBChannels[:0]
	switch a.Type.body() {
	case fieldCarrier:
		a.Carrier = Carrier(r.Uint(2))
	case fieldCarrier | fieldStandard:
		a.Carrier, a.Standard = Carrier(r.Uint(2)), StandardChannel(r.Uint(2))
	case fieldChannels:
		a.Channels = resize(a.Channels, readCount(r, channelCountBits, channelBits))
		for i := range a.Channels {
			a.Channels[i] = uint16(r.PeekAt(r.Pos()+i*channelBits) >> (64 - channelBits))
		}
		r.Skip(len(a.Channels) * channelBits)
	case fieldBlocks:
		a.Blocks = resize(a.Blocks, readCount(r, blockCountBits, blockBits))
		for i := range a.Blocks {
			a.Blocks[i] = Block(r.Uint(blockBits))
		}
	case fieldBandChannels:
		a.BandChannels = resize(a.BandChannels, size/bandChannelBits)
		for i := range a.BandChannels {
			a.BandChannels[i] = BandChannel{Band: BandClass(r.Uint(5)), Channel: uint16(r.Uint(channelBits))}
		}
	case fieldUMBProfiles:
		a.UMBProfiles = resize(a.UMBProfiles, size/umbProfileBits)
		for i := range a.UMBProfiles {
			a.UMBProfiles[i] = UMBProfile{uint8(r.Uint(6)), uint8(r.Uint(4)), uint8(r.Uint(3)), uint8(r.Uint(7))}
		}
	case fieldUMBChannels:
		a.UMBChannels = resize(a.UMBChannels, readCount(r, umbChannelCountBits, umbChannelBits))
		for i := range a.UMBChannels {
			a.UMBChannels[i] = UMBChannel{BandClass(r.Uint(8)), uint16(r.Uint(16)), uint8(r.Uint(6))}
		}
	default:
	}
}

// write is the inverse of read.
func (a *Acquisition) write(w *bitio.Writer) *fault.Error {
	if !a.Type.inRevision1() {
		return fault.Invalid("revision 1 has types 1 to 9 only, not %d", uint8(a.Type)).In(fieldType.key())
	}
	if f := a.nonZero() &^ a.Type.body(); f != 0 {
		return f.stray()
	}
	w.Uint(uint64(a.Type), 4)
	return a.writeBody(w)
}

// writeExtended is the inverse of readExtended.
func (a *Acquisition) writeExtended(w *bitio.Writer) *fault.Error {
	body := a.Type.body()
	if f := a.nonZero() &^ (body | fieldSpareBits | fieldTrailing); f != 0 {
		return f.stray()
	}
	w.Uint(uint64(a.Type)<<8, 16) // LENGTH is set below
	start := w.Pos()
	if err := a.writeBody(w); err != nil {
		return err
	}
	end := w.Pos()
	if err := writeTail(w, a.SpareBits, a.Trailing); err != nil {
		return err
	}
	if tail := w.Pos() - end; body == fieldBandChannels && tail >= bandChannelBits || body == fieldUMBProfiles && tail >= umbProfileBits {
		return fault.Invalid("%s would be read back as part of %s", fault.Count(len(a.Trailing), "byte"), body.key()).In(fieldTrailing.key())
	}
	length := (w.Pos() - start) / 8
	if length > maxAcquisitionBody {
		return tooMany(length, maxAcquisitionBody, "byte")
	}
	b := w.Finish()
	b[len(b)-length-1] = byte(length)
	return nil
}

func (a *Acquisition) writeBody(w *bitio.Writer) *fault.Error {
	switch body := a.Type.body(); body {
	case fieldCarrier:
		return writeNumber(w, a.Carrier, 2, "carrier")
	case fieldCarrier | fieldStandard:
		if err := writeNumber(w, a.Carrier, 2, "carrier"); err != nil {
			return err
		}
		return writeNumber(w, a.Standard, 2, "standard")
	case fieldChannels:
		return writeNumbers(w, a.Channels, channelCountBits, channelBits, body)
	case fieldBlocks:
		return writeNumbers(w, a.Blocks, blockCountBits, blockBits, body)
	case fieldBandChannels:
		for i, c := range a.BandChannels {
			if err := cmp.Or(writeNumber(w, c.Band, 5, "band"), writeNumber(w, c.Channel, channelBits, "channel")); err != nil {
				return err.In(fault.Index(body.key(), i))
			}
		}
	case fieldUMBProfiles:
		for i, p := range a.UMBProfiles {
			if err := cmp.Or(
				writeNumber(w, p.Profile, 6, "profile"),
				writeNumber(w, p.FFTSize, 4, "fft_size"),
				writeNumber(w, p.CyclicPrefix, 3, "cyclic_prefix"),
				writeNumber(w, p.GuardSubcarriers, 7, "guard_subcarriers"),
			); err != nil {
				return err.In(fault.Index(body.key(), i))
			}
		}
	case fieldUMBChannels:
		if err := writeCount(w, len(a.UMBChannels), umbChannelCountBits, body.key()); err != nil {
			return err
		}
		for i, c := range a.UMBChannels {
			w.Uint(uint64(c.Band)<<16|uint64(c.Channel), 24)
			if err := writeNumber(w, c.Profile, 6, "profile"); err != nil {
				return err.In(fault.Index(body.key(), i))
			}
		}
	default:
	}
	return nil
}
