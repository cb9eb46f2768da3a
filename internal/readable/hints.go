package readable

import (
	"cmp"
	"fmt"
	"reflect"
	"strconv"
	"strings"
	"time"
)

// hints is what a field's tags say of how to show it. docs/schema.md lists the words.
type hints struct {
	omit, parsed, set bool
	repeats           []string

	hex     bool
	digits  int // of hex; 0 for as many as the type has
	isTime  bool
	unit    string
	step    float64
	remarks map[uint64]string // on particular values

	reserved   bool   // the field holds the reserved bits that differ from prescribed
	prescribed uint64 // in their places
	allOnes    bool   // so is any other bit that the field has
	differs    bool   // the field holds bits that differ from a value which varies
}

// CheckTag reports a word of a show tag that means nothing.
func CheckTag(tag string) error { return new(hints).read(tag) }

func hintsOf(f reflect.StructField) hints {
	h := hints{reserved: strings.TrimRight(f.Name, "0123456789") == "RFU"}
	for word := range strings.SplitSeq(f.Tag.Get("ef"), ",") {
		if key, value, _ := strings.Cut(word, "="); key == "rfu" {
			h.reserved = true
			h.prescribed, _ = strconv.ParseUint(value, 16, 64) // 0 if there is none
			h.digits = len(value)
		}
	}
	_ = h.read(f.Tag.Get("show")) // the generator reports a wrong tag
	return h
}

func (h *hints) read(tag string) error {
	if tag == "" {
		return nil
	}
	for word := range strings.SplitSeq(tag, ",") {
		var err error
		switch key, value, _ := strings.Cut(word, "="); key {
		case "-":
			h.omit = true
		case "parsed":
			h.parsed = true
		case "set":
			h.set = true
		case "repeats":
			h.repeats = strings.Split(value, "|")
		case "hex":
			h.hex = true
			h.digits, err = strconv.Atoi(cmp.Or(value, "0"))
		case "time":
			h.isTime = true
		case "unit":
			h.unit = value
		case "step":
			h.step, err = strconv.ParseFloat(value, 64)
		case "ones":
			h.reserved, h.allOnes = true, true
			h.prescribed, err = strconv.ParseUint(value, 16, 64)
		case "differs":
			h.differs = true
		default:
			var n uint64
			if n, err = strconv.ParseUint(key, 0, 64); h.remarks == nil {
				h.remarks = map[uint64]string{}
			}
			if err == nil {
				h.remarks[n] = value
			}
		}
		if err != nil {
			return fmt.Errorf("%q is not a word of a show tag, such as hex, time, unit=mA or 0=off", word)
		}
	}
	return nil
}

// number returns the text of the integer v, which JSON spells as text.
func (h hints) number(text string, v reflect.Value) string {
	var u uint64
	var amount float64
	if v.CanUint() {
		u, amount = v.Uint(), float64(v.Uint())
	} else {
		u, amount = uint64(v.Int()), float64(v.Int())
	}
	if h.hex {
		text = hexText(u, cmp.Or(h.digits, v.Type().Bits()/4))
	}
	switch remark, special := h.remarks[u]; {
	case special:
		return text + " (" + remark + ")"
	case h.differs:
		return "bits " + hexText(u, v.Type().Bits()/4) + " are inverted"
	case h.reserved:
		if h.allOnes {
			h.prescribed |= u
		}
		return reservedText(u^h.prescribed, h.prescribed, h.digits)
	case h.isTime:
		return dateText(u, 0)
	case h.step != 0:
		return fmt.Sprintf("%s (%.9g %s)", text, amount*h.step, h.unit)
	case h.unit != "":
		return text + " " + h.unit
	}
	return text
}

func hexText(u uint64, digits int) string { return fmt.Sprintf("0x%0*X", digits, u) }

// reservedText gives reserved bits as the file has them, in whole bytes.
func reservedText(got, want uint64, digits int) string {
	digits = max(digits, len(strconv.FormatUint(got|want, 16)))
	if digits += digits % 2; got == want {
		return hexText(got, digits)
	}
	return hexText(got, digits) + " (should be " + hexText(want, digits) + ")"
}

// lastSecond is the end of the year 9999. Later times are most likely erased bytes.
const lastSecond = 253402300799

// dateText gives a time that counts from the start of 1970 UTC.
func dateText(seconds, nanoseconds uint64) string {
	if seconds > lastSecond {
		return strconv.FormatUint(seconds, 10) + " s (after the year 9999)"
	}
	return time.Unix(int64(seconds), int64(nanoseconds)).UTC().Format(time.RFC3339Nano)
}
