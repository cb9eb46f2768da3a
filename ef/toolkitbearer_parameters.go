package ef

import "github.com/simef/simef/schema"

// CSDParameters describes a circuit switched bearer (TS 31.111 8.52.1), with the numbers
// of the AT command +CBST (TS 27.007 6.7).
type CSDParameters struct {
	Speed      uint8 // 0 is autobauding
	Service    uint8 // 0 is asynchronous and 1 synchronous, with a modem or unrestricted data
	Connection ConnectionElement
	Trailing   schema.Bytes `ef:"extra"`
}

// PacketParameters is the quality of service classes and the protocol of a packet
// bearer (TS 31.111 8.52.2). The classes are those of the AT command +CGQREQ.
type PacketParameters struct {
	Precedence     uint8
	Delay          uint8
	Reliability    uint8
	PeakThroughput uint8
	MeanThroughput uint8
	PDPType        uint8        // 2 is IP, and 7 is not IP
	Trailing       schema.Bytes `ef:"extra"`
}

func (v *PacketParameters) check(c *schema.Checker) { checkCode(c, "pdp_type", v.PDPType, 2, 7) }

// PacketExtendedParameters is the quality of service and the protocol of a UTRAN packet
// bearer (TS 31.111 8.52.3). Most fields are those of the AT command +CGEQREQ.
type PacketExtendedParameters struct {
	// TrafficClass is 0 for conversational, 1 for streaming, 2 for interactive, 3 for
	// background and 4 for the subscribed class.
	TrafficClass uint8
	// The bit rates are in kbit/s. 65535 also stands for any higher rate.
	MaxUplink          uint16 `show:"unit=kbit/s"`
	MaxDownlink        uint16 `show:"unit=kbit/s"`
	GuaranteedUplink   uint16 `show:"unit=kbit/s"`
	GuaranteedDownlink uint16 `show:"unit=kbit/s"`
	DeliveryOrder      uint8  // 0 no, 1 yes, 2 as subscribed
	// The size, the two ratios and the delay are codes of TS 24.008 10.5.6.5.
	MaxSDUSize            uint8
	SDUErrorRatio         uint8 `ef:"b4-b1"`
	RFU                   uint8 `ef:"rfu"`
	ResidualBitErrorRatio uint8 `ef:"b4-b1"`
	RFU2                  uint8 `ef:"rfu"`
	DeliverErroneousSDUs  uint8 `json:"deliver_erroneous_sdus"` // 0 no, 1 yes, 2 no detection, 3 as subscribed
	TransferDelay         uint8 `ef:"b6-b1"`
	RFU3                  uint8 `ef:"rfu"`
	HandlingPriority      uint8
	PDPType               uint8        // the PDP type number of TS 24.008 10.5.6.4
	Trailing              schema.Bytes `ef:"extra"`
}

// EUTRANParameters is the quality of service and the protocol of an E-UTRAN bearer
// (TS 31.111 8.52.5).
type EUTRANParameters struct {
	QCI uint8
	// Rates is empty unless the QCI has a guaranteed bit rate. Then it has the basic
	// codes, and perhaps the extended ones and the second extended ones.
	Rates   []BitRateCodes `ef:"range=0..3" json:",omitempty"`
	PDPType uint8          // the PDP type number of TS 24.008 10.5.6.4
}

// BitRateCodes is four octets of an EPS quality of service (TS 24.301 9.9.4.3).
type BitRateCodes struct {
	MaxUplink          uint8
	MaxDownlink        uint8
	GuaranteedUplink   uint8
	GuaranteedDownlink uint8
}

// ToolkitSessionType is the type of a PDU session (TS 24.501 9.11.4.11).
//
//simef:enum prefix=ToolkitSession
type ToolkitSessionType uint8

// The types of PDU session.
const (
	ToolkitSessionIPv4         ToolkitSessionType = 1 // "ipv4"
	ToolkitSessionIPv6         ToolkitSessionType = 2 // "ipv6"
	ToolkitSessionIPv4v6       ToolkitSessionType = 3 // "ipv4v6"
	ToolkitSessionUnstructured ToolkitSessionType = 4
	ToolkitSessionEthernet     ToolkitSessionType = 5
)

// NGRANParameters describes an NG-RAN bearer (TS 31.111 8.52.6).
type NGRANParameters struct {
	SessionType ToolkitSessionType `ef:"b3-b1"`
	RFU         uint8              `ef:"rfu"`
	Trailing    schema.Bytes       `ef:"extra"`
}

// LocalParameters names a service on a local link (TS 102 223 8.52 and 8.63).
type LocalParameters struct {
	Service uint8 // 0 to 7 for one of the card, and 255 for one of a remote device
	// Record is opaque to the card: the link's own protocol defines it. It is 00 for none.
	Record schema.Bytes
}
