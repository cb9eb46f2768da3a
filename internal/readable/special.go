package readable

import (
	"encoding"
	"fmt"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"time"
	"unicode/utf8"

	"github.com/simef/simef/internal/jsonx"
)

// special rewrites the values that no tag can describe. It knows their types by name,
// since their packages import this one.
func (o Options) special(n jsonx.Node, v reflect.Value) jsonx.Node {
	switch typeName(v.Type()) {
	case "fcp.Rules", "fcp.CompactRules":
		if rules, ok := reflect.TypeAssert[fmt.Stringer](v); ok && !o.EveryField {
			return jsonx.NewString(rules.String())
		}
	case "ust.Set":
		n.Text = setMark
		numberServices(n, v)
	case "ef.AccessClasses", "ef.VoiceGroups": // their members are numbers, not bits
		for i, item := range n.Items {
			n.Items[i].Text = strings.TrimPrefix(item.Text, bitPrefix)
		}
	case "ef.NASFlag":
		if n.Kind == jsonx.Number {
			n.Text = fmt.Sprintf("%t (reserved bits %s are set)", v.Uint()&1 != 0, hexText(v.Uint()&^1, 2))
		}
	case "ef.AD", "gsm.AD":
		manufacturerBytes(&n, v)
	case "ef.HPPLMN", "gsm.HPPLMN":
		searchPeriod(n, v)
	case "fivegs.EDRX":
		if edrx, ok := reflect.TypeAssert[interface{ CycleLength() time.Duration }](v); ok {
			remark(n, "cycle", fmt.Sprint(edrx.CycleLength().Seconds(), " s"))
		}
	case "fivegs.Timestamp":
		return text(dateText(uintAt(v, "Seconds"), uintAt(v, "Fraction")*uint64(time.Second)>>32))
	case "ef.MMSTime":
		if seconds := uintAt(v, "Seconds"); v.FieldByName("Relative").Bool() {
			n.Set("seconds", text(fmt.Sprint(seconds, " s")))
		} else {
			n.Set("seconds", text(dateText(seconds, 0)))
		}
	case "csim.RelativeTime":
		if period, ok := reflect.TypeAssert[interface{ Duration() (time.Duration, bool) }](v); ok {
			if d, has := period.Duration(); has {
				return text(n.Text + " (" + d.String() + ")")
			}
		}
	case "ef.PacketExtendedParameters":
		packetQuality(n, uintAt(v, "MaxSDUSize"), uintAt(v, "TransferDelay"))
	case "alpha.Text", "alpha.NetworkName", "csim.Text", "csim.DirectoryNumber", "ef.ToolkitText":
		return withoutRaw(n)
	case "ef.GeoPoint":
		for i := range n.Members {
			n.Members[i].Value.Text += "°"
		}
	case "sms.Address": // a number ends in the filler F, and a name in zero bits
		if spare := uintAt(v, "SpareBits"); spare != 0 && v.FieldByName("Name").Len() == 0 {
			n.Set("spare_bits", text(reservedText(spare^0xF0, 0xF0, 2)))
		}
	}
	return n
}

// text returns words that stand for a number.
func text(s string) jsonx.Node { return jsonx.Node{Kind: jsonx.Number, Text: s} }

func uintAt(v reflect.Value, field string) uint64 { return v.FieldByName(field).Uint() }

// remark adds words in brackets to a member of n, if n has it.
func remark(n jsonx.Node, key, words string) {
	if value, ok := n.Get(key); ok {
		n.Set(key, text(value.Text+" ("+words+")"))
	}
}

func bytesOf(v reflect.Value) []byte {
	value, ok := reflect.TypeAssert[encoding.BinaryAppender](v)
	if !ok {
		return nil
	}
	b, _ := value.AppendBinary(nil) // a value that has no bytes is shown as in JSON
	return b
}

// numberServices puts its number before the name of each service, which JSON lists in order.
func numberServices(n jsonx.Node, set reflect.Value) {
	table, next := bytesOf(set), 0
	for bit := 0; bit < 8*len(table) && next < len(n.Items); bit++ {
		if table[bit/8]>>(bit%8)&1 == 0 {
			continue
		}
		if item := n.Items[next]; item.Kind == jsonx.String {
			n.Items[next] = text(strconv.Itoa(bit+1) + " " + item.Text)
		}
		next++
	}
}

// withoutRaw drops the bytes that are kept beside text in an unusual coding, unless they
// have more to say than the text.
func withoutRaw(n jsonx.Node) jsonx.Node {
	value, _ := n.Get("value")
	if value.Text == "" || strings.ContainsRune(value.Text, utf8.RuneError) {
		return n
	}
	if n.Delete("raw"); len(n.Members) == 1 {
		return value
	}
	return n
}

// ManufacturerKey is the field that stands for bytes 2 and 3 of EF AD in maintenance mode,
// in which they belong to the terminal's maker (TS 31.102 4.2.18, TS 51.011 10.3.18).
const ManufacturerKey = "manufacturer_specific"

func manufacturerBytes(n *jsonx.Node, ad reflect.Value) {
	const maintenance = 0x02
	b := bytesOf(ad)
	if _, used := n.Get("mode"); !used || len(b) < 3 || b[0]&maintenance == 0 {
		return
	}
	n.Members = slices.DeleteFunc(n.Members, func(m jsonx.Member) bool {
		return m.Value.Kind == jsonx.Bool || m.Key == "rfu" || m.Key == "rfu2"
	})
	n.Members = slices.Insert(n.Members, 1, jsonx.Member{Key: ManufacturerKey, Value: text(fmt.Sprintf("%X", b[1:3]))})
}

// packetQuality says what two codes of TS 24.008 10.5.6.5 come to.
func packetQuality(n jsonx.Node, size, delay uint64) {
	switch {
	case 1 <= size && size <= 150:
		remark(n, "max_sdu_size", fmt.Sprint(10*size, " bytes"))
	case 151 <= size && size <= 153:
		remark(n, "max_sdu_size", fmt.Sprint([...]int{1502, 1510, 1520}[size-151], " bytes"))
	}
	switch {
	case 1 <= delay && delay < 16:
		remark(n, "transfer_delay", fmt.Sprint(10*delay, " ms"))
	case 16 <= delay && delay < 32:
		remark(n, "transfer_delay", fmt.Sprint(200+50*(delay-16), " ms"))
	case 32 <= delay && delay < 63:
		remark(n, "transfer_delay", fmt.Sprint(1000+100*(delay-32), " ms"))
	}
}

// searchPeriod says what the steps of EF HPPLMN come to.
func searchPeriod(n jsonx.Node, v reflect.Value) {
	file, ok := reflect.TypeAssert[interface{ Period() (time.Duration, bool) }](v)
	if !ok {
		return
	}
	period, valid := file.Period()
	words := fmt.Sprint(period.Minutes(), " min")
	if !valid {
		words = "the terminal's default"
	} else if period == 0 {
		words = "no searches"
	} else if iot, ok := file.(interface{ IoTPeriod() (time.Duration, bool) }); ok {
		period, _ = iot.IoTPeriod()
		words += fmt.Sprintf("; %g h for an IoT terminal", period.Hours())
	}
	remark(n, "interval", words)
}
