package sidelink

import (
	"time"

	"github.com/simef/simef/schema"
)

// QoS is the quality of service that a mapping rule gives (TS 24.555 figure 5.4.2.29,
// TS 24.588 figure 5.3.1.46).
type QoS struct {
	HasGuaranteedRate bool    `ef:"b8"`
	HasMaximumRate    bool    `ef:"b7"`
	HasLinkRate       bool    `ef:"b6"`
	HasRange          bool    `ef:"b5"`
	RFU               uint8   `ef:"rfu"`
	PQI               uint8   `ef:"range=1..254"`              // the PC5 QoS identifier
	GuaranteedRate    BitRate `ef:"if=HasGuaranteedRate"`      // of a flow
	MaximumRate       BitRate `ef:"if=HasMaximumRate"`         // of a flow
	LinkRate          BitRate `ef:"if=HasLinkRate"`            // the most for all flows of a link
	Range             uint16  `ef:"if=HasRange" show:"unit=m"` // in metres
}

// QoSProfile describes the flows that a rule applies to (TS 24.555 figure 5.4.2.33,
// TS 24.588 figure 5.3.1.49). Its first fields mean what they do in [QoS].
type QoSProfile struct {
	HasGuaranteedRate  bool          `ef:"b8"`
	HasMaximumRate     bool          `ef:"b7"`
	HasLinkRate        bool          `ef:"b6"`
	HasRange           bool          `ef:"b5"`
	HasPriority        bool          `ef:"b4"`
	HasAveragingWindow bool          `ef:"b3"`
	HasBurstVolume     bool          `ef:"b2"`
	RFU                uint8         `ef:"rfu"`
	PQI                uint8         `ef:"range=1..254"`
	GuaranteedRate     BitRate       `ef:"if=HasGuaranteedRate"`
	MaximumRate        BitRate       `ef:"if=HasMaximumRate"`
	LinkRate           BitRate       `ef:"if=HasLinkRate"`
	Range              uint16        `ef:"if=HasRange" show:"unit=m"`
	Priority           Level         `ef:"if=HasPriority,b3-b1"`
	RFU2               uint8         `ef:"rfu"`
	AveragingWindow    time.Duration `ef:"if=HasAveragingWindow,unit=1ms,size=2"`
	BurstVolume        uint16        `ef:"if=HasBurstVolume" show:"unit=bytes"` // the most bytes in a burst
	Trailing           schema.Bytes  `ef:"extra"`
}

// BitRate is Value times Unit.
type BitRate struct {
	Unit  RateUnit
	Value uint16
}

// RateUnit is the unit of a [BitRate].
//
//simef:enum prefix=Unit
type RateUnit uint8

// The units (TS 24.555 table 5.4.2.29). A UE reads higher values as 256 Pbit/s.
const (
	UnitUnused  RateUnit = 0  // the value is not used
	Unit1Kbps   RateUnit = 1  // "1_kbps"
	Unit4Kbps   RateUnit = 2  // "4_kbps"
	Unit16Kbps  RateUnit = 3  // "16_kbps"
	Unit64Kbps  RateUnit = 4  // "64_kbps"
	Unit256Kbps RateUnit = 5  // "256_kbps"
	Unit1Mbps   RateUnit = 6  // "1_mbps"
	Unit4Mbps   RateUnit = 7  // "4_mbps"
	Unit16Mbps  RateUnit = 8  // "16_mbps"
	Unit64Mbps  RateUnit = 9  // "64_mbps"
	Unit256Mbps RateUnit = 10 // "256_mbps"
	Unit1Gbps   RateUnit = 11 // "1_gbps"
	Unit4Gbps   RateUnit = 12 // "4_gbps"
	Unit16Gbps  RateUnit = 13 // "16_gbps"
	Unit64Gbps  RateUnit = 14 // "64_gbps"
	Unit256Gbps RateUnit = 15 // "256_gbps"
	Unit1Tbps   RateUnit = 16 // "1_tbps"
	Unit4Tbps   RateUnit = 17 // "4_tbps"
	Unit16Tbps  RateUnit = 18 // "16_tbps"
	Unit64Tbps  RateUnit = 19 // "64_tbps"
	Unit256Tbps RateUnit = 20 // "256_tbps"
	Unit1Pbps   RateUnit = 21 // "1_pbps"
	Unit4Pbps   RateUnit = 22 // "4_pbps"
	Unit16Pbps  RateUnit = 23 // "16_pbps"
	Unit64Pbps  RateUnit = 24 // "64_pbps"
	Unit256Pbps RateUnit = 25 // "256_pbps"
)

// Level is a ProSe per-packet priority (PPPP) or reliability (PPPR).
//
//simef:enum
type Level uint8

// The levels. Each is coded as one less than its number.
const (
	Level1 Level = 0 // "level_1"
	Level2 Level = 1 // "level_2"
	Level3 Level = 2 // "level_3"
	Level4 Level = 3 // "level_4"
	Level5 Level = 4 // "level_5"
	Level6 Level = 5 // "level_6"
	Level7 Level = 6 // "level_7"
	Level8 Level = 7 // "level_8"
)
