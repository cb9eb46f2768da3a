package csim

// Encoding is the character encoding of a [Text] (C.R1001 table 9.1-1).
//
// When a file is encoded its Encoding is a preference: if that cannot hold the
// text, [EncodingUnicode] is written. So a literal can leave it out, and gets
// [EncodingOctet] for ISO 8859-1 text and Unicode for any other.
//
//simef:enum
type Encoding uint8

// The encodings. In files the 7-bit ones have one character to a byte.
const (
	EncodingOctet            Encoding = 0  // unspecified; read as ISO 8859-1
	EncodingExtendedProtocol Encoding = 1  // an IS-91 message; see [UserData]
	EncodingASCII            Encoding = 2  // 7-bit ASCII
	EncodingIA5              Encoding = 3  // "ia5" ITU-T T.50; read as ASCII
	EncodingUnicode          Encoding = 4  // UTF-16, big-endian, no byte order mark
	EncodingShiftJIS         Encoding = 5  // Japanese
	EncodingKorean           Encoding = 6  // KS X 1001, as EUC-KR
	EncodingLatinHebrew      Encoding = 7  // ISO 8859-8
	EncodingLatin            Encoding = 8  // ISO 8859-1
	EncodingGSM              Encoding = 9  // the default alphabet of TS 23.038
	EncodingGSMDCS           Encoding = 10 // "gsm_dcs" given by a GSM data coding scheme; not read as text
	EncodingKSC5601          Encoding = 16 // "ksc5601" read as EncodingKorean
)

// maxEncoding is the most that the five bits of an encoding hold.
const maxEncoding = 0x1F

func (e Encoding) isSevenBit() bool {
	return e == EncodingASCII || e == EncodingIA5 || e == EncodingGSM
}

// isText reports whether e is a known character set.
func (e Encoding) isText() bool {
	return e.IsValid() && e != EncodingExtendedProtocol && e != EncodingGSMDCS
}

// fit returns e if it holds all the texts, and otherwise Unicode.
func (e Encoding) fit(texts ...Text) Encoding {
	var buf [textBuffer]byte
	for _, t := range texts {
		if _, err := t.appendTo(buf[:0], e); err != nil {
			return EncodingUnicode
		}
	}
	return e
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
