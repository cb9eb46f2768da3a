package prose5g

import (
	"time"

	"github.com/simef/simef/schema"
)

// UIR is EF 5G_PROSE_UIR, the policy for usage reports (TS 31.102 4.4.13.7).
//
//simef:file path=USIM/5FF0/4F06 name=5G_PROSE_UIR structure=transparent sfi=06 size=32.. clause="TS 31.102 4.4.13.7"
//simef:file access=PIN,ADM,ADM,ADM service=139&USIM/5FF0/4F01:5
//simef:wrap tag=A0
type UIR struct {
	ValidityTimer uint64 `ef:"tag=85,size=5,unconfirmed"`
	// CollectionPeriod is the time between reports.
	CollectionPeriod time.Duration `ef:"tag=94,unit=1m,size=3,unconfirmed"`
	// ReportingWindow is the time in which to upload a report.
	ReportingWindow time.Duration `ef:"tag=95,unit=1m,size=3,unconfirmed"`
	Indicators      Indicators    `ef:"tag=96"`
	// Address is where to upload reports, coded as in TS 24.555 figure 5.7.2.1.
	Address schema.Bytes    `ef:"tag=97,optional,required,unparsed"`
	Unknown []schema.Object `ef:"unknown"`
	schema.Frame
}

// Indicators says what usage reports hold. TS 24.555 table 5.7.2.1 gives the
// meaning of the three numbers.
type Indicators struct {
	DataReceived       uint8 `ef:"b2-b1"`
	DataTransmitted    uint8 `ef:"b4-b3"`
	FirstTimestamps    bool  `ef:"b5"` // of the first transmission and reception
	CoverageTimestamps bool  `ef:"b6"` // of leaving and entering NG-RAN coverage
	GroupParameters    bool  `ef:"b7"`
	Locations          bool  `ef:"b8"`

	AddressType     uint8 `ef:"b3-b1"`
	QoSFlow         bool  `ef:"b4" json:"qos_flow"`
	RadioParameters bool  `ef:"b5"`
	RFU             uint8 `ef:"rfu"` // of byte 2
}
