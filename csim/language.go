package csim

import "github.com/simef/simef/schema"

// LI is EF LI, the user's languages, most preferred first (C.S0065-B 5.2.26).
//
//simef:file path=CSIM/6F3A structure=transparent size=2../2 clause="C.S0065-B 5.2.26"
//simef:file access=ALW,PIN,ADM,ADM sfi=0A default=(FF)
type LI struct {
	Entries []*LanguagePreference `ef:"slots"` // nil is an empty slot
	schema.Frame
}

// LanguagePreference is a language and the encoding to show it in.
type LanguagePreference struct {
	Encoding Encoding `ef:"b5-b1"`
	RFU      uint8    `ef:"rfu"`
	Language Language
}

// Language is a language indicator (C.R1001 table 9.2-1). It is not an ISO 639
// code.
//
//simef:enum
type Language uint8

// The languages.
const (
	LanguageUnknown    Language = 0x00
	LanguageEnglish    Language = 0x01
	LanguageFrench     Language = 0x02
	LanguageSpanish    Language = 0x03
	LanguageJapanese   Language = 0x04
	LanguageKorean     Language = 0x05
	LanguageChinese    Language = 0x06
	LanguageHebrew     Language = 0x07
	LanguagePortuguese Language = 0x08
	LanguageHindi      Language = 0x09
	LanguageTurkish    Language = 0x0A
	LanguageHungarian  Language = 0x0B
	LanguagePolish     Language = 0x0C
	LanguageCzech      Language = 0x0D
	LanguageArabic     Language = 0x0E
	LanguageRussian    Language = 0x0F
	LanguageIcelandic  Language = 0x10
	LanguageGerman     Language = 0x11
	LanguageItalian    Language = 0x12
	LanguageDutch      Language = 0x13
	LanguageSwedish    Language = 0x14
	LanguageDanish     Language = 0x15
	LanguageFinnish    Language = 0x17
	LanguageNorwegian  Language = 0x18
	LanguageGreek      Language = 0x19
	LanguageBengali    Language = 0x1A
	LanguageGujarati   Language = 0x1B
	LanguageKannada    Language = 0x1C
	LanguageMalayalam  Language = 0x1D
	LanguageOriya      Language = 0x1E
	LanguagePunjabi    Language = 0x1F
	LanguageTamil      Language = 0x20
	LanguageTelugu     Language = 0x21
	LanguageUrdu       Language = 0x22
	LanguageBahasa     Language = 0x23
	LanguageThai       Language = 0x24
	LanguageTagalog    Language = 0x25
	LanguageSwahili    Language = 0x26
	LanguageAfrikaans  Language = 0x27
	LanguageHausa      Language = 0x28
	LanguageVietnamese Language = 0x29
)
