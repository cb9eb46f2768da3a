package telecom

import (
	"github.com/simef/simef/ef"
)

// SMS is a record of EF SMS, a stored SMS, or text message (TS 51.011 10.5.3). It has the
// fields of [ef.SMS].
//
//simef:file path=3F00/7F10/6F3C structure=linear_fixed size=176 clause="TS 51.011 10.5.3"
//simef:file access=PIN,PIN,ADM,ADM service=3F00/7F20/6F38:4 default=00(FF)
type SMS ef.SMS

// MarshalJSON is [ef.SMS.MarshalJSON].
func (v SMS) MarshalJSON() ([]byte, error) { return ef.SMS(v).MarshalJSON() }

// UnmarshalJSON is [ef.SMS.UnmarshalJSON].
func (v *SMS) UnmarshalJSON(data []byte) error { return (*ef.SMS)(v).UnmarshalJSON(data) }

// SMSP is a record of EF SMSP, the SMS service centre (SMSC) number and other defaults for
// sending text messages (TS 51.011 10.5.6). It has the fields of [ef.SMSP].
//
//simef:file path=3F00/7F10/6F42 structure=linear_fixed size=28.. clause="TS 51.011 10.5.6"
//simef:file access=PIN,PIN,ADM,ADM service=3F00/7F20/6F38:12 default=(FF)
type SMSP ef.SMSP

// MarshalJSON is [ef.SMSP.MarshalJSON].
func (v SMSP) MarshalJSON() ([]byte, error) { return ef.SMSP(v).MarshalJSON() }

// UnmarshalJSON is [ef.SMSP.UnmarshalJSON].
func (v *SMSP) UnmarshalJSON(data []byte) error { return (*ef.SMSP)(v).UnmarshalJSON(data) }

// SMSS is EF SMSS, the last SMS reference number, and whether the memory for messages is
// full (TS 51.011 10.5.7). It has the fields of [ef.SMSS].
//
//simef:file path=3F00/7F10/6F43 structure=transparent size=2.. clause="TS 51.011 10.5.7"
//simef:file access=PIN,PIN,ADM,ADM service=3F00/7F20/6F38:4 default=(FF)
type SMSS ef.SMSS

// SMSR is a record of EF SMSR, the status report (delivery report) for a message of [SMS]
// (TS 51.011 10.5.15). It has the fields of [ef.SMSR].
//
//simef:file path=3F00/7F10/6F47 structure=linear_fixed size=30 clause="TS 51.011 10.5.15"
//simef:file access=PIN,PIN,ADM,ADM service=3F00/7F20/6F38:35 default=00(FF)
type SMSR ef.SMSR
