package sysmocom

import "github.com/simef/simef/schema"

// USIMAuthKey is EF USIM_AUTH_KEY, the keys Ki and OPc with which the USIM authenticates, and the algorithm.
// It serves 3G, 4G and 5G networks. It has 33 bytes, or 67 on a card that can use TUAK.
//
//simef:file name=USIM_AUTH_KEY path=USIM/AF20 structure=transparent size=33.. clause="sysmoISIM"
//simef:file access=ADM,ADM,ADM,ADM fill=FF unconfirmed=long_res
type USIMAuthKey struct {
	Algorithm Algorithm
	// UseOPc says that OPOrOPc is OPc (for TUAK, TOPc). Otherwise it is OP, and the card derives OPc.
	UseOPc bool `json:"use_opc"`
	// SecondSRESFunction derives the SRES of GSM with function 2 of TS 55.205, not function 1.
	SecondSRESFunction bool
	// ShortRES cuts RES to four bytes. TUAK has its own setting instead.
	ShortRES bool
	// LongRES gives the XOR algorithm a RES of 16 bytes. It is unconfirmed: it rests on sysmo-usim-tool.
	LongRES bool
	// TUAK is present if, and only if, the algorithm is TUAK.
	TUAK *TUAK `json:",omitempty"`
	// K has 16 bytes, or for TUAK 16 or 32.
	K schema.Secret
	// OPOrOPc has 16 bytes, or for TUAK 32. Only Milenage and TUAK use it.
	OPOrOPc schema.Secret `json:"op_opc"`
	schema.Frame
}

// ISIMAuthKey is EF ISIM_AUTH_KEY, the keys Ki and OPc with which the ISIM authenticates, and the algorithm.
// It has the fields of [USIMAuthKey].
//
//simef:file name=ISIM_AUTH_KEY path=ISIM/AF20 structure=transparent size=33.. clause="sysmoISIM" access=ADM,ADM,ADM,ADM
type ISIMAuthKey USIMAuthKey

// SIMAuthKey is EF SIM_AUTH_KEY, the keys Ki and OPc for GSM authentication, and the algorithm.
// It has the fields of [USIMAuthKey].
//
//simef:file name=SIM_AUTH_KEY path=3F00/A515/6F20 structure=transparent size=33.. clause="sysmoISIM" access=ADM,ADM,ADM,ADM
type SIMAuthKey USIMAuthKey

// USIMAuthKey2G is EF USIM_AUTH_KEY_2G, the algorithm and keys for GSM, as the USIM sees them.
// On the card it is a link to [SIMAuthKey].
// It has the fields of [USIMAuthKey].
//
//simef:file name=USIM_AUTH_KEY_2G path=USIM/AF22 structure=transparent size=33.. clause="sysmoISIM" access=ADM,ADM,ADM,ADM
type USIMAuthKey2G USIMAuthKey

// ISIMAuthKey2G is EF ISIM_AUTH_KEY_2G, the algorithm and keys for GSM, as the ISIM sees them.
// On the card it is a link to [SIMAuthKey].
// It has the fields of [USIMAuthKey].
//
//simef:file name=ISIM_AUTH_KEY_2G path=ISIM/AF22 structure=transparent size=33.. clause="sysmoISIM" access=ADM,ADM,ADM,ADM
type ISIMAuthKey2G USIMAuthKey

// USIMAuthKeyGBA is EF USIM_AUTH_KEY_GBA, the algorithm and keys for GBA. The file is
// unconfirmed: only sysmo-usim-tool names it.
// It has the fields of [USIMAuthKey].
//
//simef:file name=USIM_AUTH_KEY_GBA path=USIM/AF23 structure=transparent size=33.. clause="sysmoISIM"
//simef:file access=ADM,ADM,ADM,ADM unconfirmed=*
type USIMAuthKeyGBA USIMAuthKey

// Algorithm is an authentication algorithm. TUAK and XOR2G need an SJA5.
//
//simef:enum
type Algorithm uint8

// The algorithms.
const (
	AlgorithmCOMP128v1 Algorithm = 1 // "comp128v1"
	AlgorithmCOMP128v2 Algorithm = 2 // "comp128v2"
	AlgorithmCOMP128v3 Algorithm = 3 // "comp128v3"
	AlgorithmMilenage  Algorithm = 4
	AlgorithmSHA1AKA   Algorithm = 5 // "sha1_aka"
	AlgorithmTUAK      Algorithm = 6
	AlgorithmXOR2G     Algorithm = 14 // "xor_2g" the test algorithm of GSM
	AlgorithmXOR       Algorithm = 15 // the test algorithm of TS 34.108
)

// TUAK is the settings of the algorithm TUAK (TS 35.231).
//
//simef:codec clause="sysmoISIM"
type TUAK struct {
	RESSize RESSize `ef:"b3-b1"`
	MACSize MACSize `ef:"b6-b4"`
	// LongKeys gives CK and IK 256 bits, not 128.
	LongKeys bool  `ef:"b7"`
	RFU      uint8 `ef:"rfu"`
	// Iterations is how many times the Keccak permutation runs.
	Iterations uint8
}

// RESSize is the size of TUAK's RES.
//
//simef:enum
type RESSize uint8

// The sizes of RES.
const (
	RESSize32  RESSize = iota // "32_bits"
	RESSize64                 // "64_bits"
	RESSize128                // "128_bits"
	RESSize256                // "256_bits"
)

// MACSize is the size of TUAK's MAC-A and MAC-S.
//
//simef:enum
type MACSize uint8

// The sizes of a MAC.
const (
	MACSize64  MACSize = iota // "64_bits"
	MACSize128                // "128_bits"
	MACSize256                // "256_bits"
)

// The bits of the first byte. TUAK uses b7 for the size of K.
const (
	algorithmMask = 0x0F
	useOPcBit     = 0x10
	sresBit       = 0x20
	shortRESBit   = 0x40
	longKBit      = 0x40
	longRESBit    = 0x80
)

const (
	shortKey, longKey = 16, 32
	// After the first byte come K and OPc, or else TUAK's two bytes, TOPc and K.
	topcOffset  = 3
	tuakKOffset = topcOffset + longKey
)

// keysIn returns where the keys lie in contents that have a first byte, and where they end.
func keysIn(b []byte) (k, op, rest []byte, err error) {
	isTUAK, end := Algorithm(b[0]&algorithmMask) == AlgorithmTUAK, 1+2*shortKey
	if isTUAK {
		if end = tuakKOffset + shortKey; b[0]&longKBit != 0 {
			end = tuakKOffset + longKey
		}
	}
	switch {
	case len(b) < end:
		return nil, nil, nil, schema.ErrorAt(len(b), schema.ErrShort, "this algorithm needs %d bytes", end)
	case isTUAK:
		return b[tuakKOffset:end], b[topcOffset:tuakKOffset], b[end:], nil
	}
	return b[1 : 1+shortKey], b[1+shortKey : end], b[end:], nil
}

func (v *USIMAuthKey) decode(b []byte) ([]byte, error) {
	if len(b) == 0 {
		return nil, schema.ErrorAt(0, schema.ErrShort, "the algorithm is missing")
	}
	k, op, rest, err := keysIn(b)
	if err != nil {
		return nil, err
	}
	v.Algorithm, v.K, v.OPOrOPc = Algorithm(b[0]&algorithmMask), append(v.K[:0], k...), append(v.OPOrOPc[:0], op...)
	v.UseOPc, v.SecondSRESFunction, v.LongRES = b[0]&useOPcBit != 0, b[0]&sresBit != 0, b[0]&longRESBit != 0
	if v.Algorithm != AlgorithmTUAK {
		v.ShortRES, v.TUAK = b[0]&shortRESBit != 0, nil
		return rest, nil
	}
	if v.ShortRES = false; v.TUAK == nil {
		v.TUAK = new(TUAK)
	}
	return rest, v.TUAK.UnmarshalBinary(b[1:topcOffset])
}

func (v *USIMAuthKey) encode(b []byte) ([]byte, error) {
	if err := v.checkLayout(); err != nil {
		return b, err
	}
	b = append(b, byte(v.Algorithm)|bitIf(v.UseOPc, useOPcBit)|bitIf(v.SecondSRESFunction, sresBit)|
		bitIf(v.ShortRES, shortRESBit)|bitIf(len(v.K) == longKey, longKBit)|bitIf(v.LongRES, longRESBit))
	if v.TUAK == nil {
		return append(append(b, v.K...), v.OPOrOPc...), nil
	}
	b, err := v.TUAK.AppendBinary(b)
	return append(append(b, v.OPOrOPc...), v.K...), err
}

// checkLayout returns an error unless the fields suit the algorithm.
func (v *USIMAuthKey) checkLayout() error {
	switch isTUAK := v.Algorithm == AlgorithmTUAK; {
	case v.Algorithm > algorithmMask:
		return invalid("algorithm", "%d does not fit in four bits", uint8(v.Algorithm))
	case isTUAK != (v.TUAK != nil):
		return invalid("tuak", "must be given for the algorithm tuak, and for no other")
	case isTUAK && v.ShortRES:
		return invalid("short_res", "does not apply to tuak, which has res_size")
	case isTUAK && len(v.K) != shortKey && len(v.K) != longKey:
		return invalid("k", "needs 16 or 32 bytes, not %d", len(v.K))
	case isTUAK && len(v.OPOrOPc) != longKey:
		return invalid("op_opc", "needs 32 bytes for tuak, not %d", len(v.OPOrOPc))
	case !isTUAK && len(v.K) != shortKey:
		return invalid("k", "needs 16 bytes, not %d", len(v.K))
	case !isTUAK && len(v.OPOrOPc) != shortKey:
		return invalid("op_opc", "needs 16 bytes, not %d", len(v.OPOrOPc))
	}
	return nil
}

func (v *USIMAuthKey) explain(t *schema.Trace, b []byte) {
	k, op, _, _ := keysIn(b) // b has been decoded
	t.Mask(schema.RoleValue, b[:1], algorithmMask, false, "algorithm")
	t.Mask(schema.RoleValue, b[:1], useOPcBit, false, "use_opc")
	t.Mask(schema.RoleValue, b[:1], sresBit, false, "second_sres_function")
	t.Mask(schema.RoleValue, b[:1], longRESBit, false, "long_res")
	if v.TUAK == nil {
		t.Mask(schema.RoleValue, b[:1], shortRESBit, false, "short_res")
	} else {
		t.Mask(schema.RoleLength, b[:1], longKBit, false, "k")
		t.Include(v.TUAK.Explain, b[1:topcOffset], "tuak")
	}
	t.Value(k, "k")
	t.Value(op, "op_opc")
}

func bitIf(set bool, bit byte) byte {
	if set {
		return bit
	}
	return 0
}

// invalid returns the error for a field that cannot be encoded.
func invalid(field, format string, args ...any) error {
	err := schema.ErrorAt(0, schema.ErrInvalid, format, args...)
	err.Field = field
	return err
}
