package gsm

import (
	"github.com/simef/simef/schema"
)

// LP is EF LP, the languages that the user prefers (TS 51.011 10.3.1).
//
//simef:file path=3F00/7F20/6F05 structure=transparent size=1.. clause="TS 51.011 10.3.1"
//simef:file access=ALW,PIN,ADM,ADM mandatory default=(FF)
type LP struct {
	Languages []*Language `ef:"slots"` // the most preferred first; nil is an empty slot
	schema.Frame
}

// Language is a language as the data coding scheme of cell broadcast codes it
// (TS 23.038 5).
//
//simef:enum
type Language uint8

// The languages of coding groups 0 and 2.
const (
	LanguageGerman      Language = 0x00
	LanguageEnglish     Language = 0x01
	LanguageItalian     Language = 0x02
	LanguageFrench      Language = 0x03
	LanguageSpanish     Language = 0x04
	LanguageDutch       Language = 0x05
	LanguageSwedish     Language = 0x06
	LanguageDanish      Language = 0x07
	LanguagePortuguese  Language = 0x08
	LanguageFinnish     Language = 0x09
	LanguageNorwegian   Language = 0x0A
	LanguageGreek       Language = 0x0B
	LanguageTurkish     Language = 0x0C
	LanguageHungarian   Language = 0x0D
	LanguagePolish      Language = 0x0E
	LanguageUnspecified Language = 0x0F
	LanguageCzech       Language = 0x20
	LanguageHebrew      Language = 0x21
	LanguageArabic      Language = 0x22
	LanguageRussian     Language = 0x23
	LanguageIcelandic   Language = 0x24
)
