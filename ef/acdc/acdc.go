// Package acdc holds the files of DF ACDC, USIM/5FA0 (TS 31.102 4.4.9), which sort
// applications into categories for application specific congestion control for
// data communication. The directory exists when service 108 is available.
package acdc

import (
	"github.com/simef/simef/fcp"
	"github.com/simef/simef/nas"
	"github.com/simef/simef/schema"
)

// OS is an operating system and the file that holds its [OSConfig].
type OS struct {
	ID       nas.UUID
	File     fcp.FileID
	SFI      uint8        `ef:"range=0..30" show:"hex"` // 0 if the file has none
	Trailing schema.Bytes `ef:"extra"`
}

// List is EF ACDC_LIST, the operating systems that have application specific congestion
// control (ACDC) (TS 31.102 4.4.9.2).
//
//simef:file path=USIM/5FA0/4F01 name=ACDC_LIST structure=transparent sfi=01 size=1.. clause="TS 31.102 4.4.9.2"
//simef:file access=PIN,ADM,ADM,ADM service=108
type List struct {
	Entries []OS            `ef:"tag=A0,repeated,required"`
	Unknown []schema.Object `ef:"unknown"`
	schema.Frame
}

// App is an application and its category.
type App struct {
	Category uint8 `ef:"tag=80"` // the ACDCCategory leaf of TS 24.105
	// ID is the OSAppId leaf of TS 24.105. That it is text is unconfirmed; other
	// bytes are kept.
	ID      string          `ef:"tag=81,unconfirmed"`
	Unknown []schema.Object `ef:"unknown"`
}

// OSConfig is EF ACDC_OS_CONFIG, the congestion control categories of the applications of
// one operating system (TS 31.102 4.4.9.3).
//
//simef:file path=USIM/5FA0/4FXX name=ACDC_OS_CONFIG structure=transparent sfi=issuer size=1.. clause="TS 31.102 4.4.9.3"
//simef:file access=PIN,ADM,ADM,ADM
type OSConfig struct {
	Entries []App           `ef:"tag=A0,repeated,required"`
	Unknown []schema.Object `ef:"unknown"`
	schema.Frame
}
