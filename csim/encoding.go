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
