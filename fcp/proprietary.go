package fcp

import (
	"github.com/simef/simef/internal/fault"
	"github.com/simef/simef/schema"
)

// Proprietary is the proprietary information (TS 102 221 11.1.1.4.6). The private
// objects of the card's maker are in Unknown.
//
//simef:part
type Proprietary struct {
	Order           Order              `json:",omitempty"`
	Characteristics *Characteristics   `ef:"tag=80,optional"`
	Power           []PowerConsumption `ef:"tag=81,repeated" json:",omitempty"`
	MinClocks       []Frequency        `ef:"tag=82,repeated" json:",omitempty" show:"step=0.1,unit=MHz,255=none"` // that an application needs
	AvailableMemory *Size              `ef:"tag=83,optional"`
	FileDetails     *FileDetails       `ef:"tag=84,optional"`
	ReservedSize    *Size              `ef:"tag=85,optional"`
	MaxSize         *Size              `ef:"tag=86,optional"`
	SystemCommands  *SystemCommands    `ef:"tag=87,optional"`
	Environment     *Environment       `ef:"tag=88,optional"`
	// SecuredAPDU, if 1, asks for a platform to platform CAT secure channel.
	SecuredAPDU   *uint8          `ef:"tag=89,optional,range=1..1"`
	TestState     *TestState      `ef:"tag=8A,optional"`
	TestCriterion *TestCriterion  `ef:"tag=8B,optional"`
	Unknown       []schema.Object `ef:"unknown"`
}

func (p *Proprietary) decode(b []byte) ([]byte, error) {
	rest, err := decodeProprietary(p, b)
	if err == nil {
		p.Order.record(b[:len(b)-len(rest)], 0x80, 0x81, 0x82, 0x83, 0x84, 0x85, 0x86, 0x87, 0x88, 0x89, 0x8A, 0x8B)
	}
	return rest, err
}

func (p *Proprietary) encode(b []byte) ([]byte, error) {
	out, err := appendProprietary(b, p)
	if err == nil {
		p.Order.apply(out[len(b):])
	}
	return out, err
}

// Validate lists the departures from TS 102 221 11.1.1.4.6.
func (p Proprietary) Validate() []schema.Finding {
	const privateClass = 0xC0
	c := schema.Checker{Clause: "TS 102 221 11.1.1.4.6"}
	for i, o := range p.Unknown {
		first := o.Tag
		for first > 0xFF {
			first >>= 8
		}
		if first&privateClass != privateClass {
			c.Warnf(fault.Index("unknown", i), "tag %v is neither known nor private", o.Tag)
		}
	}
	for i, f := range p.MinClocks {
		c.Range(fault.Index("min_clocks", i), "the frequency", int64(f), 10, 255)
	}
	p.Unknown = nil
	validateProprietary(&c, &p)
	return c.Findings
}

// Characteristics is the UICC characteristics (TS 102 221 table 11.6).
type Characteristics struct {
	// ClockStop says that the clock may stop at either level; ClockLevel is then the
	// preferred one. Otherwise it may stop only at ClockLevel.
	ClockStop  bool           `ef:"b1"`
	ClockLevel ClockLevel     `ef:"b4-b3"`
	Voltages   VoltageClasses `ef:"b8-b5"`
	RFU        uint8          `ef:"rfu"`
}

// ClockLevel is a level at which the clock may stop.
//
//simef:enum
type ClockLevel uint8

// The levels.
const (
	ClockLevelNone ClockLevel = iota
	ClockLevelHigh
	ClockLevelLow
)

// VoltageClasses is a set of supply voltage classes (TS 102 221 table 6.1).
//
//simef:flags prefix=VoltageClass
type VoltageClasses uint8

// The classes.
const (
	VoltageClassA VoltageClasses = 1 << iota // 5 V
	VoltageClassB                            // 3 V
	VoltageClassC                            // 1.8 V
	VoltageClassD                            // 1.2 V
)

// Frequency is a clock frequency in units of 0.1 MHz. 255 means that none is given.
type Frequency uint8

// PowerConsumption is the current that an application draws (TS 102 221 11.1.1.4.6.2).
type PowerConsumption struct {
	Voltage      VoltageClasses // at which it was measured
	Milliamperes uint8          `ef:"b6-b1,range=1..60" show:"unit=mA"`
	RFU          uint8          `ef:"rfu"`
	Frequency    Frequency      `ef:"range=10.." show:"step=0.1,unit=MHz,255=none"` // at which it was measured
}

// FileDetails describes a BER-TLV EF (TS 102 221 11.1.1.4.6.5).
type FileDetails struct {
	DEROnly  bool         `ef:"b1"`
	RFU      uint8        `ef:"rfu"`
	Trailing schema.Bytes `ef:"extra"`
}

// SystemCommands is the supported system commands (TS 102 221 11.1.1.4.6.8).
type SystemCommands struct {
	TerminalCapability bool         `ef:"b1"`
	RFU                uint8        `ef:"rfu"`
	Trailing           schema.Bytes `ef:"extra"`
}

// Environment is the specific UICC environmental conditions (TS 102 221 table 11.7a).
type Environment struct {
	Temperature  TemperatureClass `ef:"b3-b1"`
	HighHumidity bool             `ef:"b4"`
	RFU          uint8            `ef:"rfu"`
}

// TemperatureClass is a range of operating temperatures.
//
//simef:enum
type TemperatureClass uint8

// The classes.
const (
	TemperatureClassStandard TemperatureClass = iota
	TemperatureClassA
	TemperatureClassB
	TemperatureClassC
)

// TestState is the test configuration state (TS 102 221 11.1.1.4.6.11).
type TestState struct {
	Active bool  `ef:"b1"`
	RFU    uint8 `ef:"rfu"`
}

// TestCriterion says who defines the test configuration criterion (TS 102 221 table 11.7a2).
//
//simef:enum
type TestCriterion uint8

// The bodies.
const (
	TestCriterionETSI TestCriterion = 1
	TestCriterion3GPP TestCriterion = 2 // "3gpp"
	TestCriterionGSMA TestCriterion = 3
)
