package plmn

import (
	"encoding/binary"

	"github.com/simef/simef/internal/fault"
)

const actSize = 2

// AcT is the access technology identifier of TS 31.102 4.2.5: its two bytes as
// a big-endian number.
//
// E-UTRAN and GSM each have two modes, coded in three bits (tables 4.2.5.1 and
// 4.2.5.2), so test an AcT with [AcT.Has] or [AcT.Overlaps] and not with &.
// The constants combine with |, with one exception that the tables impose:
// EUTRAN or GSM together with one of its own modes codes that mode alone.
// [AcT.With] has no such exception.
//
// Its JSON is a list of names: "utran", "eutran", "eutran_wb_s1",
// "eutran_nb_s1", "ngran", "satellite_ngran", "satellite_eutran_wb_s1",
// "satellite_eutran_nb_s1", "gsm", "gsm_without_ec", "ec_gsm_iot",
// "gsm_compact", "cdma2000_hrpd" and "cdma2000_1xrtt". Both modes are "eutran"
// or "gsm" when coded as 100, and the names of the two modes when coded as 111.
// A set bit that selects nothing is listed by its number, from 1 for b1 of the
// second byte to 16 for b8 of the first.
//
//simef:size 2
type AcT uint16

// The access technologies.
const (
	UTRAN             AcT = 0x8000
	EUTRAN            AcT = 0x4000          // E-UTRAN in WB-S1 mode and NB-S1 mode
	EUTRANWB          AcT = EUTRAN | 0x2000 // E-UTRAN in WB-S1 mode
	EUTRANNB          AcT = EUTRAN | 0x1000 // E-UTRAN in NB-S1 mode (NB-IoT)
	NGRAN             AcT = 0x0800
	SatelliteNGRAN    AcT = 0x0400
	SatelliteEUTRANWB AcT = 0x0200 // satellite E-UTRAN in WB-S1 mode
	SatelliteEUTRANNB AcT = 0x0100 // satellite E-UTRAN in NB-S1 mode

	GSM           AcT = 0x0080       // GSM and EC-GSM-IoT
	GSMWithoutEC  AcT = GSM | 0x0004 // GSM without EC-GSM-IoT
	ECGSMIoT      AcT = GSM | 0x0008 // EC-GSM-IoT
	GSMCompact    AcT = 0x0040
	CDMA2000HRPD  AcT = 0x0020
	CDMA20001xRTT AcT = 0x0010
)

const (
	eutranModes = (EUTRANWB | EUTRANNB) &^ EUTRAN
	gsmModes    = (GSMWithoutEC | ECGSMIoT) &^ GSM

	rfuBits AcT = 0x0003
)

// selected applies the truth tables. The result has one bit for each
// technology or mode that a selects, and no other.
func (a AcT) selected() AcT {
	return a&^(EUTRAN|eutranModes|GSM|gsmModes|rfuBits) | a.modes(EUTRAN, eutranModes) | a.modes(GSM, gsmModes)
}

func (a AcT) modes(family, modes AcT) AcT {
	switch {
	case a&family == 0:
		return 0
	case a&modes == 0:
		return modes
	}
	return a & modes
}

// Has reports whether a selects everything that b selects. Has(EUTRAN) asks for
// both modes, and Has(EUTRANNB) for NB-S1 mode, with or without the other.
func (a AcT) Has(b AcT) bool { return b.selected()&^a.selected() == 0 }

// Overlaps reports whether a selects anything that b selects. Overlaps(EUTRAN)
// asks for E-UTRAN in either mode.
func (a AcT) Overlaps(b AcT) bool { return a.selected()&b.selected() != 0 }

// With returns an AcT that selects all that a or b selects. It is a|b wherever
// that has this meaning.
func (a AcT) With(b AcT) AcT {
	sum, want := a|b, a.selected()|b.selected()
	for _, modes := range [...]AcT{eutranModes, gsmModes} {
		if sum.selected()&modes != want&modes {
			sum = sum&^modes | want&modes
		}
	}
	return sum
}

// Validate reports RFU bits that are set.
func (a AcT) Validate() error {
	if a&rfuBits != 0 {
		return fault.Invalid("RFU bits %04X are set (TS 31.102 4.2.5)", uint16(a&rfuBits))
	}
	return nil
}

// UnmarshalBinary decodes exactly two bytes, of any value.
func (a *AcT) UnmarshalBinary(b []byte) error {
	if len(b) != actSize {
		return sizeError{len(b), actSize}
	}
	*a = AcT(binary.BigEndian.Uint16(b))
	return nil
}

// AppendBinary appends two bytes. It never fails.
func (a AcT) AppendBinary(b []byte) ([]byte, error) {
	return binary.BigEndian.AppendUint16(b, uint16(a)), nil
}

// MarshalBinary returns what [AcT.AppendBinary] appends.
func (a AcT) MarshalBinary() ([]byte, error) { return a.AppendBinary(nil) }
