package ef

// RadioChannel is the radio channel requirement of a [BearerChannel].
//
//simef:enum
type RadioChannel uint8

// The radio channel requirements.
const (
	RadioChannelFullRateOnly      RadioChannel = 1
	RadioChannelHalfRatePreferred RadioChannel = 2
	RadioChannelFullRatePreferred RadioChannel = 3
)

// TransferCapability is the information transfer capability of a [BearerChannel].
//
//simef:enum prefix=Transfer
type TransferCapability uint8

// The information transfer capabilities.
const (
	TransferSpeech  TransferCapability = 0
	TransferDigital TransferCapability = 1 // unrestricted digital information
	TransferAudio   TransferCapability = 2 // 3.1 kHz audio from outside the PLMN
	TransferFax     TransferCapability = 3 // group 3
	TransferOther   TransferCapability = 5 // see BearerOther
)

// SpeechVersion is a GSM speech codec.
//
//simef:enum prefix=Speech
type SpeechVersion uint8

// The speech versions.
const (
	SpeechFullRate1 SpeechVersion = 0  // "full_rate_1" GSM FR
	SpeechHalfRate1 SpeechVersion = 1  // "half_rate_1" GSM HR
	SpeechFullRate2 SpeechVersion = 2  // "full_rate_2" GSM EFR
	SpeechFullRate3 SpeechVersion = 4  // "full_rate_3" FR AMR
	SpeechHalfRate3 SpeechVersion = 5  // "half_rate_3" HR AMR
	SpeechFullRate4 SpeechVersion = 6  // "full_rate_4"
	SpeechHalfRate4 SpeechVersion = 7  // "half_rate_4"
	SpeechFullRate5 SpeechVersion = 8  // "full_rate_5"
	SpeechHalfRate6 SpeechVersion = 11 // "half_rate_6"
	SpeechNone      SpeechVersion = 15 // no speech over GERAN
)

// RateAdaption is how a [BearerAccess] adapts the user rate.
//
//simef:enum
type RateAdaption uint8

// The kinds of rate adaption.
const (
	RateAdaptionNone  RateAdaption = 0
	RateAdaptionV110  RateAdaption = 1 // "v110"
	RateAdaptionX31   RateAdaption = 2 // "x31"
	RateAdaptionOther RateAdaption = 3
)

// SerialRate is the user rate of a [BearerSerial].
//
//simef:enum
type SerialRate uint8

// The rates, in bit/s.
const (
	SerialRate300   SerialRate = 1 // "300_bps"
	SerialRate1200  SerialRate = 2 // "1200_bps"
	SerialRate2400  SerialRate = 3 // "2400_bps"
	SerialRate4800  SerialRate = 4 // "4800_bps"
	SerialRate9600  SerialRate = 5 // "9600_bps"
	SerialRate12000 SerialRate = 6 // "12000_bps"
)

// IntermediateRate is the intermediate rate of a [BearerClock].
//
//simef:enum
type IntermediateRate uint8

// The rates, in bit/s.
const (
	IntermediateRate8000  IntermediateRate = 2 // "8000_bps"
	IntermediateRate16000 IntermediateRate = 3 // "16000_bps"
)

// Parity is the parity bit of a [BearerClock].
//
//simef:enum
type Parity uint8

// The kinds of parity.
const (
	ParityOdd        Parity = 0
	ParityEven       Parity = 2
	ParityNone       Parity = 3
	ParityAlwaysZero Parity = 4
	ParityAlwaysOne  Parity = 5
)

// ConnectionElement is whether the connection of a [BearerModem] is transparent.
//
//simef:enum prefix=Connection
type ConnectionElement uint8

// The connection elements. The last two allow both kinds.
const (
	ConnectionTransparent             ConnectionElement = 0
	ConnectionNonTransparent          ConnectionElement = 1
	ConnectionTransparentPreferred    ConnectionElement = 2
	ConnectionNonTransparentPreferred ConnectionElement = 3
)

// ModemType is the modulation of a [BearerModem].
//
//simef:enum prefix=Modem
type ModemType uint8

// The modem types.
const (
	ModemNone        ModemType = 0
	ModemV21         ModemType = 1 // "v21"
	ModemV22         ModemType = 2 // "v22"
	ModemV22bis      ModemType = 3 // "v22bis"
	ModemV26ter      ModemType = 5 // "v26ter"
	ModemV32         ModemType = 6 // "v32"
	ModemUndefined   ModemType = 7 // a modem for an undefined interface
	ModemAutobauding ModemType = 8
)
