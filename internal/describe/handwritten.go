package describe

import (
	"fmt"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"github.com/simef/simef/bcd"
	"github.com/simef/simef/csim"
	"github.com/simef/simef/internal/jsonx"
	"github.com/simef/simef/schema"
	"github.com/simef/simef/ust"
)

const (
	hexDigit    = "[0-9A-Fa-f]"
	plmnPattern = "|unused|" + hexDigit + "{3}[-/ ]" + hexDigit + "{2,3}|[0-9Dd]{5,6}"
	localTime   = "[0-9]{4}-[0-9]{2}-[0-9]{2}T[0-9]{2}:[0-9]{2}:[0-9]{2}"
	timeZone    = "(Z|[-+][0-9]{2}:[0-9]{2})"
	octet       = "(25[0-5]|2[0-4][0-9]|1?[0-9]?[0-9])"
	ipAddress   = "(" + octet + `(\.` + octet + "){3}|[0-9A-Fa-f]*:[0-9A-Fa-f:.]+)"
	// dialled is the digits of a number to dial, and the marks that may stand among them.
	dialled = "0-9*#,?pPeEfF ().-"
)

// handwritten returns the form of a type whose JSON methods are not generated, and whether
// t is one. A test fails if such a type is missing here.
func (b *builder) handwritten(t reflect.Type, ef tags) (form, bool) {
	typeName := nameOf(t)
	switch typeName {
	case "schema.Bytes", "schema.Secret", "ef.AID", "fivegs.Remainder":
		return b.bytes(ef), true
	case "bcd.Digits", "bcd.Plain", "schema.SecretDigits", "schema.SecretPlainDigits":
		if n := 2 * ef.number("size"); n > 0 {
			return digits(n), true
		}
		return matching("a string of digits", "[0-9A-Fa-f -]*"), true
	case "bcd.Number":
		return b.number(typeName, ""), true
	case "bcd.NumberType":
		return either(b.counted(t, 7), unsigned(3)), true
	case "bcd.Plan":
		return either(b.counted(t, 15), unsigned(4)), true
	case "ust.Service", "ust.ESTService", "isim.Service":
		return b.service(t), true
	case "ust.Set":
		return b.services(t), true
	case "ust.TwoBitSet":
		allocated, _ := t.FieldByName("Allocated")
		set := b.services(allocated.Type)
		both := object(key("allocated", set, "The services that the card has."), key("activated", set, "Those that are switched on."))
		return either(both, set).saying("an object, or a list of the services that are both allocated and activated"), true
	case "schema.Link":
		return orNull(unsigned(8)).saying("a record number, or null"), true
	case "ef.SignalLevel":
		return integer(-254, 0), true
	case "ef.NASFlag":
		return either(boolean(), unsigned(8)), true

	// These have a method only to refuse unknown keys, or to respell a field.
	case "prl.List", "prl.Extended", "prl.Acquisition", "prl.System", "prl.ExtendedSystem", "plmn.LAI", "plmn.RAI", "plmn.TAI",
		"plmn.TAI5G", "fcp.Condition", "fcp.Rule", "fcp.Template", "nas.NID", "nas.SNSSAI", "sms.TPDU", "mbs.UEConfig", "ef.NETPAR",
		"ef.SMSP", "isim.SMSP", "telecom.SMSP":
		return b.byKind(t, ef), true
	}
	build := b.composite(t)
	if f, ok := simple(typeName); ok {
		build = func() form { return f }
	}
	if build == nil {
		return form{}, false
	}
	return b.define(typeName, build), true
}

// simple returns the form of a type that is a string, or a list of numbers.
func simple(typeName string) (f form, ok bool) {
	switch typeName {
	case "time.Duration":
		f = duration()
	case "netip.Addr", "prose.GroupAddress":
		f = matching("an IP address", "|"+ipAddress)
	case "netip.Prefix":
		f = matching(`a range of IP addresses, such as "172.16.0.0/12"`, "|"+ipAddress+"/[0-9]{1,3}")
	case "plmn.ID":
		f = orNull(matching(`a network's MCC and MNC, such as "262-01"`, plmnPattern))
	case "prose.PLMNCode":
		f = matching(`a network such as "262-01", or "text:262-01" to code it as characters`, "(text:)?("+plmnPattern+")")
	case "bcd.Dialling":
		f = matching("a string of digits, *, # and , for a pause", "["+dialled+"]*")
	case "alpha.Coding":
		f = literal("auto", "gsm", "ucs2_80", "ucs2_81", "ucs2_82")
	case "schema.Fill":
		f = literal("FF", "ff", "00", "variant", "").saying(`"FF", "00" or "variant"`)
	case "tlv.Tag":
		f = matching(`a tag in hex, such as "80"`, "("+hexDigit+"{2}){1,4}")
	case "fcp.FileID":
		f = matching(`a file identifier, such as "4F3A"`, hexDigit+"{4}")
	case "csim.ID":
		f = anyBytes()
	case "nas.NIDValue":
		f = exactBytes(5)
	case "nas.UUID":
		f = matching("a UUID", fmt.Sprintf("%[1]s{8}(-%[1]s{4}){3}-%[1]s{12}", hexDigit))
	case "ef.Language":
		f = orNull(matching(`a language code, such as "en"`, "|unused|[0-9A-Za-z]{2}|"+hexDigit+"{4}"))
	case "ef.CallTime":
		f = matching(`a time such as "2024-03-09T17:45:08+05:30", whose zone may be left out`, "|"+localTime+timeZone+"?|"+hexDigit+"{14}")
	case "sms.Timestamp":
		f = matching(`a time such as "2024-03-09T17:45:08+01:00"`, "|"+localTime+timeZone+"|"+hexDigit+"{14}")
	case "csim.MessageTime":
		f = matching(`a time such as "2024-03-09T17:45:08"`, fmt.Sprintf("%[1]s{4}(-%[1]s{2}){2}T%[1]s{2}(:%[1]s{2}){2}", hexDigit))
	case "prl.BandChannel":
		f = matching(`a band class and a channel, such as "pcs1900/600"`, "[^/]+/ *[0-9]{1,5} *")
	case "prl.Network":
		f = matching(`a SID and a NID, such as "200/65535"`, " *[0-9]{1,5} */ *[0-9]{1,5} *")
	case "prl.Subnet":
		f = matching(`hex digits and a length in bits, such as "0080A0/20"`, " *"+hexDigit+"{0,32} */ *[0-9]{1,3} *")
	case "ef.AccessClasses":
		f = listOf(integer(0, 15))
	case "ef.VoiceGroups":
		f = listOf(integer(1, 50))
	default:
		return f, false
	}
	return f, true
}

func digits(most int) form {
	return matching(fmt.Sprintf("a string of up to %d digits", most), fmt.Sprintf("[ -]*(%s[ -]*){0,%d}", hexDigit, most))
}

func duration() form {
	return matching(`a duration, such as "1h30m"`, `[-+]?(0|(([0-9]+\.?[0-9]*|\.[0-9]+)(ns|us|µs|ms|s|m|h))+)`)
}

// composite returns what builds the form of a type that is made of others, or nil.
func (b *builder) composite(t reflect.Type) func() form {
	textOr := func(more ...field) form {
		raw := key("raw", b.bytes(nil), "The original bytes, if the other keys would give different ones.")
		raw.bookkeeping = true
		fields := append([]field{key("value", b.text(), "")}, more...)
		return either(anyString(), object(append(fields, raw)...))
	}
	switch nameOf(t) {
	case "alpha.Text", "ef.UCS2Text":
		return func() form {
			coding, _ := simple("alpha.Coding")
			return textOr(key("coding", coding, "Without it, the shortest coding that holds the text."),
				key("base", exactBytes(2), "The first character of the range that ucs2_81 or ucs2_82 uses."))
		}
	case "alpha.NetworkName":
		return func() form {
			return textOr(key("add_country_initials", boolean(), "The terminal adds the country's initials to the name."),
				key("ucs2", boolean(), "The name is in UCS2, even if the GSM alphabet holds it."))
		}
	case "csim.Text", "csim.DirectoryNumber":
		return func() form { return textOr() }
	case "ef.ToolkitText", "ef.ToolkitPassword", "wlan.UserName":
		return func() form { return either(anyString(), object(b.fields(t)...)) }
	case "nas.Timer", "nas.Timer3":
		return func() form { return either(duration(), literal("deactivated"), object(b.fields(t)...)) }
	case "fcp.Size":
		return func() form { return either(unsigned(64).saying("a number of bytes"), object(b.fields(t)...)) }
	case "ef.RLOSNetwork":
		return func() form { return orNull(object(b.fields(t)...)) }
	case "ef.SMS", "isim.SMS", "telecom.SMS":
		return func() form {
			freeBits := key("free_bits", integer(0, 30), "The other bits of the status of a free record.")
			freeBits.schema, freeBits.bookkeeping = with(freeBits.schema, keywords(`"multipleOf": 2`)), true
			return object(append(b.fields(t), freeBits)...)
		}
	case "sms.Address":
		return func() form {
			fillers := key("fillers", listOf(unsigned(8)), "The places, from 1, of the digits F that a terminal skips.")
			fillers.bookkeeping = true
			return object(append(b.fields(t), fillers)...)
		}
	case "ef.GeoPoint":
		return func() form {
			degrees := func(limit int) form {
				return form{
					words:  fmt.Sprintf("degrees from -%d to %[1]d", limit),
					schema: keywords(`"type": "number", "minimum": %d, "maximum": %d`, -limit, limit),
				}
			}
			return object(key("latitude", degrees(90), "North is positive."), key("longitude", degrees(180), "East is positive.")).
				requiring("latitude", "longitude")
		}
	case "plmn.AcT":
		return func() form { return flags(oneOf(technologies(t)), t.Bits()) }
	case "csim.FeatureCodes":
		return b.featureCodes
	}
	return nil
}

// handwrittenField returns a field whose form is not that of its type, and whether f is one.
func (b *builder) handwrittenField(owner, k string, f reflect.StructField) (field, bool) {
	member := field{key: k, doc: meaning(noteOn(owner).on(f.Name), f.Name)}
	switch {
	case owner == "schema.Frame":
		member.form, member.bookkeeping = b.of(f.Type, nil), true
		switch k {
		case "size":
			member.form = integer(0, schema.MaxSize)
			member.doc = "The exact size in bytes. Without it, the smallest legal size that holds the value."
		case "unused":
			member.doc = "The contents are erased. No field may have a value beside it."
		}
	case nameOf(f.Type) == "bcd.Number" && (owner == "sms.Address" || k == "service_centre"):
		member.form = b.number("sms.Number", "abc")
	default:
		var ok bool
		member.form, ok = narrowed(owner + "." + k)
		return member, ok
	}
	return member, true
}

// narrowed returns the form of a field of a hand-written codec, which has no tag to say
// that it holds less than its Go type does.
func narrowed(path string) (f form, ok bool) {
	switch path {
	case "ef.IMSI.digits", "gsm.IMSI.digits":
		f = digits(15)
	case "plmn.TAI5G.tac", "csim.TMSI.expiry":
		f = unsigned(24)
	case "solsa.Area.lsa_ids":
		f = listOf(unsigned(24))
	case "ef.UnitPrice.amount":
		f = unsigned(12)
	case "ef.UnitPrice.exponent":
		f = integer(-7, 7)
	case "csim.HomeTag.call_prompt":
		f = orNull(unsigned(5))
	case "fcp.SecurityByte.environment":
		f = unsigned(4)
	case "gsm.BCCH.sequence":
		f = unsigned(1)
	case "mbs.Config.arfcns":
		f = listOf(orNull(unsigned(32)))
	default:
		return f, false
	}
	return f, true
}

// number is a bcd.Number, in which further letters may be digits.
func (b *builder) number(name, letters string) form {
	return b.define(name, func() form {
		text := orNull(matching(`a number to dial, such as "+12025550123"`, `[ ().-]*\+?[`+letters+dialled+`]*`))
		return either(text, object(
			key("digits", text, ""),
			key("type", orNull(b.of(reflect.TypeFor[bcd.NumberType](), nil)), "The type of number (TON). Without it, a + means international."),
			key("plan", orNull(b.of(reflect.TypeFor[bcd.Plan](), nil)), "The numbering plan (NPI). Without it, isdn."),
			field{"extension_bit", "It is false if b8 of the TON/NPI byte is clear.", boolean(), true},
		))
	})
}

// counted is the names that the String method gives to the numbers up to last.
func (b *builder) counted(t reflect.Type, last uint64) form {
	n := noteOn(nameOf(t))
	return b.define(n.name, func() form {
		var names []name
		v := reflect.New(t).Elem()
		for i := range last + 1 {
			v.SetUint(i)
			found := name{text: fmt.Sprint(v.Interface()), number: strconv.FormatUint(i, 10)}
			if described, ok := v.Interface().(interface{ Description() string }); ok {
				found.doc = described.Description()
			} else {
				found.doc = n.on(found.text)
			}
			if found.text != found.number {
				names = append(names, found)
			}
		}
		return oneOf(names)
	})
}

func (b *builder) service(t reflect.Type) form {
	number := integer(1, ust.MaxService)
	quoted := matching("", "[1-9][0-9]?|[1-4][0-9]{2}|50[0-9]|51[0-2]")
	return either(b.counted(t, ust.MaxService), number, quoted).saying("a name, or " + number.words)
}

// services is the form of a ust.Set.
func (b *builder) services(set reflect.Type) form {
	has, _ := set.MethodByName("Has")
	return listOf(b.service(has.Type.In(1)))
}

// technologies returns the names in the JSON of a plmn.AcT. The bits of each lie within
// one byte.
func technologies(t reflect.Type) (names []name) {
	v, seen := reflect.New(t), map[string]bool{}
	for _, shift := range [...]int{8, 0} {
		for bits := range uint64(256) {
			v.Elem().SetUint(bits << shift)
			list, _ := jsonx.Tree(v.Interface(), false) // any value has JSON
			for _, item := range list.Items {
				if item.Kind == jsonx.String && !seen[item.Text] {
					names, seen[item.Text] = append(names, name{text: item.Text}), true
				}
			}
		}
	}
	slices.SortFunc(names, func(a, b name) int { return strings.Compare(a.text, b.text) })
	return names
}

func (b *builder) featureCodes() form {
	features := b.constants(reflect.TypeFor[csim.Feature]())
	keys := either(features, matching("", octet))
	code := matching("", "[0-9A-Fa-f -]*")
	return form{
		"an object with a string of digits under each name",
		keywords(`"type": "object", "propertyNames": %s, "additionalProperties": %s`, keys.schema, code.schema),
		features.parts,
	}
}
