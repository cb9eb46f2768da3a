package fivegs

import (
	"net/netip"

	"github.com/simef/simef/internal/codec"
	"github.com/simef/simef/nas"
	"github.com/simef/simef/schema"
)

// TrafficType is the kind of a [TrafficComponent].
//
//simef:enum prefix=Traffic
type TrafficType uint8

// The traffic descriptor component types (TS 24.526 table 5.2.1).
const (
	TrafficMatchAll          TrafficType = 0x01
	TrafficOSAndApp          TrafficType = 0x08
	TrafficIPv4              TrafficType = 0x10 // "ipv4"
	TrafficIPv6              TrafficType = 0x21 // "ipv6"
	TrafficProtocol          TrafficType = 0x30
	TrafficPort              TrafficType = 0x50
	TrafficPortRange         TrafficType = 0x51
	TrafficTuple             TrafficType = 0x52
	TrafficSPI               TrafficType = 0x60
	TrafficClass             TrafficType = 0x70
	TrafficFlowLabel         TrafficType = 0x80
	TrafficMAC               TrafficType = 0x81
	TrafficCTagVID           TrafficType = 0x83
	TrafficSTagVID           TrafficType = 0x84
	TrafficCTagPriority      TrafficType = 0x85
	TrafficSTagPriority      TrafficType = 0x86
	TrafficEthertype         TrafficType = 0x87
	TrafficDNN               TrafficType = 0x88
	TrafficCapabilities      TrafficType = 0x90
	TrafficFQDN              TrafficType = 0x91
	TrafficRegexp            TrafficType = 0x92
	TrafficApp               TrafficType = 0xA0
	TrafficMACRange          TrafficType = 0xA1
	TrafficPIN               TrafficType = 0xA2
	TrafficConnectivityGroup TrafficType = 0xA3
)

// TrafficComponent is one condition of a traffic descriptor. Type says which of the
// other fields have a value. Addresses and ports are those of the remote end.
type TrafficComponent struct {
	Type      TrafficType
	OSID      nas.UUID   `ef:"if=Type:TrafficOSAndApp" json:"os_id"`
	AppID     string     `ef:"if=Type:TrafficOSAndApp|TrafficApp,len=1"`
	IPv4      IPv4Subnet `ef:"if=Type:TrafficIPv4" json:"ipv4"`
	IPv6      IPv6Subnet `ef:"if=Type:TrafficIPv6" json:"ipv6"`
	Protocol  uint8      `ef:"if=Type:TrafficProtocol"` // or IPv6 next header
	Port      uint16     `ef:"if=Type:TrafficPort"`
	PortRange PortRange  `ef:"if=Type:TrafficPortRange"`
	Tuple     Tuple      `ef:"if=Type:TrafficTuple"`
	SPI       uint32     `ef:"if=Type:TrafficSPI" show:"hex"`   // IPsec security parameter index
	Class     uint8      `ef:"if=Type:TrafficClass" show:"hex"` // type of service, or traffic class
	ClassMask uint8      `ef:"if=Type:TrafficClass" show:"hex"`
	FlowLabel uint32     `ef:"if=Type:TrafficFlowLabel,size=3,range=0..1048575" show:"hex=5"`
	// MAC is the destination address, or the lowest of a range that LastMAC ends.
	MAC          [6]byte                `ef:"if=Type:TrafficMAC|TrafficMACRange"`
	LastMAC      [6]byte                `ef:"if=Type:TrafficMACRange"`
	VID          uint16                 `ef:"if=Type:TrafficCTagVID|TrafficSTagVID,range=0..4095"`
	Priority     VLANPriority           `ef:"if=Type:TrafficCTagPriority|TrafficSTagPriority"`
	Ethertype    uint16                 `ef:"if=Type:TrafficEthertype" show:"hex"`
	DNN          nas.APN                `ef:"if=Type:TrafficDNN,len=1"`
	Capabilities []ConnectionCapability `ef:"if=Type:TrafficCapabilities,count=1,range=1.."`
	FQDN         nas.APN                `ef:"if=Type:TrafficFQDN,len=1"`
	Regexp       string                 `ef:"if=Type:TrafficRegexp,len=1"` // for domain names
	// ID names a personal IoT network (PIN) or a connectivity group. Like AppID, it
	// may be any bytes.
	ID string `ef:"if=Type:TrafficPIN|TrafficConnectivityGroup,len=1"`
	// Trailing is the rest of the descriptor after a type that has no name, since
	// components have no common length field.
	Trailing Remainder `ef:"if=!Type:0x01|0x08|0x10|0x21|0x30|0x50|0x51|0x52|0x60|0x70|0x80|0x81|0x83|0x84|0x85|0x86|0x87|0x88|0x90|0x91|0x92|0xA0|0xA1|0xA2|0xA3"`
	// RFU is the spare bits above FlowLabel or VID, in their places in the first byte.
	RFU uint8 `ef:"-" json:",omitempty"`
}

// TrafficDescriptor is the traffic of a [Rule], for policies that hold it alone.
//
//simef:codec clause="TS 24.526 5.2"
type TrafficDescriptor struct {
	Components []TrafficComponent `ef:"range=1.."`
}

// IPv4Subnet is an IPv4 address and its mask, which need not be a prefix.
//
//simef:part
type IPv4Subnet struct {
	Address netip.Addr `ef:"size=4"`
	Mask    netip.Addr `ef:"size=4"`
}

// IPv6Subnet is an IPv6 address and the length of its prefix.
//
//simef:part
type IPv6Subnet struct {
	Address      netip.Addr `ef:"size=16"`
	PrefixLength uint8      `ef:"range=0..128"`
}

// PortRange is the ports from First to Last.
//
//simef:part
type PortRange struct {
	First uint16
	Last  uint16
}

func (v *PortRange) check(c *schema.Checker) {
	if v.Last < v.First {
		c.Errorf("last", "the range ends before it starts")
	}
}

// VLANPriority is the priority code point and drop eligible indicator of an IEEE
// 802.1Q tag.
type VLANPriority struct {
	PCP uint8 `ef:"b4-b2"`
	DEI bool  `ef:"b1"`
	RFU uint8 `ef:"rfu"`
}

// ConnectionCapability is what an application asks of a connection. Operators may
// define the values 0x20 to 0xA0.
//
//simef:enum prefix=Capability open
type ConnectionCapability uint8

// The connection capabilities (TS 24.526 table 5.2.1).
const (
	CapabilityIMS                    ConnectionCapability = 0x01
	CapabilityMMS                    ConnectionCapability = 0x02
	CapabilitySUPL                   ConnectionCapability = 0x04
	CapabilityInternet               ConnectionCapability = 0x08
	CapabilityUserPlanePositioning   ConnectionCapability = 0x10
	CapabilityIoTDelayTolerant       ConnectionCapability = 0xA1 // "iot_delay_tolerant"
	CapabilityIoTNonDelayTolerant    ConnectionCapability = 0xA2 // "iot_non_delay_tolerant"
	CapabilityDownlinkStreaming      ConnectionCapability = 0xA3
	CapabilityUplinkStreaming        ConnectionCapability = 0xA4
	CapabilityVehicular              ConnectionCapability = 0xA5
	CapabilityRealTimeInteractive    ConnectionCapability = 0xA6
	CapabilityUnifiedCommunications  ConnectionCapability = 0xA7
	CapabilityBackground             ConnectionCapability = 0xA8
	CapabilityMissionCritical        ConnectionCapability = 0xA9
	CapabilityTimeCritical           ConnectionCapability = 0xAA
	CapabilityLowLatencyLossTolerant ConnectionCapability = 0xAB
)

// Tuple is an IP 3-tuple: an address, a protocol and a port, any of which may be
// absent.
type Tuple struct {
	IPv4      *IPv4Subnet `json:"ipv4"`
	IPv6      *IPv6Subnet `json:"ipv6"`
	Protocol  *uint8
	Port      *uint16
	PortRange *PortRange
	RFU       uint8 `json:",omitempty"` // b8 to b6 of the bitmap
}

// tupleBitmap says which fields of a [Tuple] follow it.
//
//simef:part
type tupleBitmap struct {
	HasIPv4      bool       `ef:"b1"`
	HasIPv6      bool       `ef:"b2"`
	HasProtocol  bool       `ef:"b3"`
	HasPort      bool       `ef:"b4"`
	HasPortRange bool       `ef:"b5"`
	RFU          uint8      `ef:"rfu"`
	IPv4         IPv4Subnet `ef:"if=HasIPv4" json:"ipv4"`
	IPv6         IPv6Subnet `ef:"if=HasIPv6" json:"ipv6"`
	Protocol     uint8      `ef:"if=HasProtocol"`
	Port         uint16     `ef:"if=HasPort"`
	PortRange    PortRange  `ef:"if=HasPortRange"`
}

// pointTo returns value in the storage of old, or nil if it is not present.
func pointTo[T any](old *T, value T, present bool) *T {
	if !present {
		return nil
	}
	p := codec.Reuse(old)
	*p = value
	return p
}

// valueAt undoes pointTo.
func valueAt[T any](p *T) (value T, present bool) {
	if p == nil {
		return value, false
	}
	return *p, true
}

func (v *Tuple) decode(b []byte) ([]byte, error) {
	var w tupleBitmap
	rest, err := decodeTupleBitmap(&w, b)
	*v = Tuple{
		IPv4:      pointTo(v.IPv4, w.IPv4, w.HasIPv4),
		IPv6:      pointTo(v.IPv6, w.IPv6, w.HasIPv6),
		Protocol:  pointTo(v.Protocol, w.Protocol, w.HasProtocol),
		Port:      pointTo(v.Port, w.Port, w.HasPort),
		PortRange: pointTo(v.PortRange, w.PortRange, w.HasPortRange),
		RFU:       w.RFU,
	}
	return rest, err
}

func (v *Tuple) bitmap() tupleBitmap {
	w := tupleBitmap{RFU: v.RFU}
	w.IPv4, w.HasIPv4 = valueAt(v.IPv4)
	w.IPv6, w.HasIPv6 = valueAt(v.IPv6)
	w.Protocol, w.HasProtocol = valueAt(v.Protocol)
	w.Port, w.HasPort = valueAt(v.Port)
	w.PortRange, w.HasPortRange = valueAt(v.PortRange)
	return w
}

func (v *Tuple) encode(b []byte) ([]byte, error) {
	w := v.bitmap()
	return appendTupleBitmap(b, &w)
}

func (v *Tuple) check(c *schema.Checker) {
	w := v.bitmap()
	validateTupleBitmap(c, &w)
	switch {
	case w.HasIPv4 && w.HasIPv6:
		c.Errorf("ipv6", "excludes ipv4")
	case w.HasPort && w.HasPortRange:
		c.Errorf("port_range", "excludes port")
	case *v == Tuple{RFU: v.RFU}:
		c.Errorf("", "the tuple is empty")
	}
}
