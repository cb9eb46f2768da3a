package isim

import "github.com/simef/simef/ef"

// SMS is a record of EF SMS, a stored SMS, or text message (TS 31.103 4.2.12). It has the
// fields of [ef.SMS].
//
//simef:file path=ISIM/6F3C structure=linear_fixed size=176 clause="TS 31.103 4.2.12"
//simef:file access=PIN,PIN,ADM,ADM service=6&8 default=00(FF)
type SMS ef.SMS

// MarshalJSON is [ef.SMS.MarshalJSON].
func (v SMS) MarshalJSON() ([]byte, error) { return ef.SMS(v).MarshalJSON() }

// UnmarshalJSON is [ef.SMS.UnmarshalJSON].
func (v *SMS) UnmarshalJSON(data []byte) error { return (*ef.SMS)(v).UnmarshalJSON(data) }

// SMSS is EF SMSS, the last SMS reference number, and whether the memory for messages is
// full (TS 31.103 4.2.13). It has the fields of [ef.SMSS].
//
//simef:file path=ISIM/6F43 structure=transparent size=2.. clause="TS 31.103 4.2.13"
//simef:file access=PIN,PIN,ADM,ADM service=6&8 default=(FF)
type SMSS ef.SMSS

// SMSR is a record of EF SMSR, the status report (delivery report) of a short message
// (TS 31.103 4.2.14). It has the fields of [ef.SMSR].
//
//simef:file path=ISIM/6F47 structure=linear_fixed size=30 clause="TS 31.103 4.2.14"
//simef:file access=PIN,PIN,ADM,ADM service=7&8 default=00(FF)
type SMSR ef.SMSR

// SMSP is a record of EF SMSP, the SMS service centre (SMSC) number and other defaults for
// sending text messages (TS 31.103 4.2.15). It has the fields of [ef.SMSP].
//
//simef:file path=ISIM/6F42 structure=linear_fixed size=28.. clause="TS 31.103 4.2.15"
//simef:file access=PIN,PIN,ADM,ADM service=8 default=(FF)
type SMSP ef.SMSP

// MarshalJSON is [ef.SMSP.MarshalJSON].
func (v SMSP) MarshalJSON() ([]byte, error) { return ef.SMSP(v).MarshalJSON() }

// UnmarshalJSON is [ef.SMSP.UnmarshalJSON].
func (v *SMSP) UnmarshalJSON(data []byte) error { return (*ef.SMSP)(v).UnmarshalJSON(data) }
