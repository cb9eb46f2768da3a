package ef

import "github.com/simef/simef/schema"

// ToolkitBearerType is the kind of a [ToolkitBearer].
//
//simef:enum prefix=ToolkitBearer open
type ToolkitBearerType uint8

// The kinds of bearer on which oFono and pySim agree (TS 31.111 8.52).
const (
	ToolkitBearerCSD            ToolkitBearerType = 0x01
	ToolkitBearerPacket         ToolkitBearerType = 0x02
	ToolkitBearerDefault        ToolkitBearerType = 0x03
	ToolkitBearerLocalLink      ToolkitBearerType = 0x04
	ToolkitBearerBluetooth      ToolkitBearerType = 0x05
	ToolkitBearerIrDA           ToolkitBearerType = 0x06 // "irda"
	ToolkitBearerRS232          ToolkitBearerType = 0x07
	ToolkitBearerCDMA2000       ToolkitBearerType = 0x08
	ToolkitBearerPacketExtended ToolkitBearerType = 0x09
	ToolkitBearerWLAN           ToolkitBearerType = 0x0A
	ToolkitBearerEUTRAN         ToolkitBearerType = 0x0B
)

// PacketParameters is the quality of service classes and the protocol of a packet
// bearer (TS 31.111 8.52.2, as oFono and pySim both give it).
type PacketParameters struct {
	Precedence     uint8
	Delay          uint8
	Reliability    uint8
	PeakThroughput uint8
	MeanThroughput uint8
	PDPType        uint8        // 2 is IP
	Trailing       schema.Bytes `ef:"extra"`
}

// ToolkitBearer is the value of a bearer description (TS 31.111 8.52).
type ToolkitBearer struct {
	Type   ToolkitBearerType
	Packet *PacketParameters `ef:"if=Type:ToolkitBearerPacket"`
	// Parameters is those of any other type, which TS 31.111 defines.
	Parameters schema.Bytes `ef:"if=!Type:ToolkitBearerPacket,unparsed"`
}
