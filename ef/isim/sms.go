package isim

import "github.com/simef/simef/ef"

// SMS is a record of EF SMS, a short message (TS 31.103 4.2).
//
//simef:file path=ISIM/6F3C structure=linear_fixed size=176 clause="TS 31.103 4.2"
//simef:file access=PIN,PIN,ADM,ADM service=6&8 default=00(FF)
type SMS ef.SMS

// SMSS is EF SMSS, the status of the short message service (TS 31.103 4.2).
//
//simef:file path=ISIM/6F43 structure=transparent size=2.. clause="TS 31.103 4.2"
//simef:file access=PIN,PIN,ADM,ADM service=6&8 default=(FF)
type SMSS ef.SMSS

// SMSR is a record of EF SMSR, the status report of a short message (TS 31.103 4.2).
//
//simef:file path=ISIM/6F47 structure=linear_fixed size=30 clause="TS 31.103 4.2"
//simef:file access=PIN,PIN,ADM,ADM service=7&8 default=00(FF)
type SMSR ef.SMSR

// SMSP is a record of EF SMSP, a set of defaults for short messages (TS 31.103 4.2).
//
//simef:file path=ISIM/6F42 structure=linear_fixed size=28.. clause="TS 31.103 4.2"
//simef:file access=PIN,PIN,ADM,ADM service=8 default=(FF)
type SMSP ef.SMSP
