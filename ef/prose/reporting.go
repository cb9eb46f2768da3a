package prose

import (
	"time"

	"github.com/simef/simef/schema"
)

// UIRC is EF PROSE_UIRC, how the UE reports its use of direct communication
// (TS 31.102 4.4.8.12). The clause gives the lengths, units and defaults. It leaves
// the codings to TS 24.333, so text, byte order, [Report] and [DataReport] are
// unconfirmed.
//
//simef:file path=USIM/5F90/4F11 name=PROSE_UIRC structure=transparent sfi=11 size=10.. clause="TS 31.102 4.4.8.12"
//simef:file access=PIN,ADM,ADM,ADM service=101&USIM/5F90/4F10:8 alias=UIRC
type UIRC struct {
	// Address is the server's IP address. Nil means the home ProSe function.
	Address *string `ef:"tag=80,optional,unconfirmed"`
	// CollectionPeriod is the time between reports. Zero turns them off.
	CollectionPeriod time.Duration `ef:"tag=81,unit=1m,size=3,unconfirmed"`
	// ReportingWindow is the time in which to upload a report. Zero turns uploads off.
	ReportingWindow    time.Duration   `ef:"tag=82,unit=1m,size=3,unconfirmed"`
	GroupParameters    *Report         `ef:"tag=83,optional,unconfirmed"` // off if nil
	FirstTimestamps    *Report         `ef:"tag=84,optional,unconfirmed"` // of the first transmission and reception; off if nil
	DataTransmitted    *DataReport     `ef:"tag=85,optional,unconfirmed"` // the amount if nil
	DataReceived       *DataReport     `ef:"tag=86,optional,unconfirmed"` // the amount if nil
	CoverageTimestamps *Report         `ef:"tag=87,optional,unconfirmed"` // of leaving and entering coverage; off if nil
	Locations          *Report         `ef:"tag=88,optional,unconfirmed"` // while in coverage
	RadioParameters    *Report         `ef:"tag=89,optional,unconfirmed"`
	Unknown            []schema.Object `ef:"unknown"`
	schema.Frame
}

// Report says whether usage reports hold an item.
//
//simef:enum
type Report uint8

// The choices. TS 31.102 names both; their numbers are unconfirmed.
const (
	ReportOff Report = 0
	ReportOn  Report = 1
)

// DataReport says what usage reports hold about the data sent or received.
//
//simef:enum
type DataReport uint8

// The choices. TS 31.102 names all three; their numbers are unconfirmed.
const (
	DataReportOff               DataReport = 0
	DataReportAmount            DataReport = 1
	DataReportAmountAndLocation DataReport = 2
)
