package main

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/simef/simef/card"
	"github.com/simef/simef/ef"
	"github.com/simef/simef/ef/fivegs"
	"github.com/simef/simef/internal/jsonx"
	"github.com/simef/simef/internal/readable"
	"github.com/simef/simef/ust"
)

// The directories that may hold one of the summary's files, best first.
const (
	inUSIM    = "USIM/"
	inISIM    = "ISIM/"
	inGSM     = "3F00/7F20/"
	inTelecom = "3F00/7F10/"
	inCSIM    = "CSIM/"
	inCDMA    = "3F00/7F25/"
)

// mostNetworks is how many of a list the summary names.
const mostNetworks = 8

// summary writes what people look for first. A line is left out if the card lacks its file.
func (p *cardPrinter) summary() {
	n := jsonx.NewObject()
	// The items are of kind Number, so that they are never quoted.
	set := func(label string, items []string) {
		var list []jsonx.Node
		for _, item := range items {
			list = append(list, jsonx.Node{Kind: jsonx.Number, Text: item})
		}
		if items != nil {
			n.Set(label, jsonx.NewArray(list...))
		}
	}
	orNone := func(items []string) []string { return append([]string{}, items...) }
	set("ICCID", orNone(p.texts("digits", "3F00/2FE2")))
	set("IMSI", orNone(p.texts("digits", inUSIM+"6F07", inGSM+"6F07")))
	set("Number", p.texts("number", inUSIM+"6F40", inTelecom+"6F40"))
	set("Name", p.texts("name", inUSIM+"6F46", inGSM+"6F46", inCSIM+"6F41", inCDMA+"6F41"))

	set("Home network", homeNetwork(p.Card))
	set("Equivalent homes", p.networks("plmns", inUSIM+"6FD9"))
	set("Home access", p.networks("entries", inUSIM+"6F62", inGSM+"6F62"))
	set("User's networks", p.networks("entries", inUSIM+"6F60", inGSM+"6F60"))
	set("Operator's networks", p.networks("entries", inUSIM+"6F61", inGSM+"6F61"))
	set("Forbidden networks", p.networks("plmns", inUSIM+"6F7B", inGSM+"6F7B"))

	set("SMS centre", p.texts("service_centre", inUSIM+"6F42", inTelecom+"6F42"))
	set("SUCI", p.suci())
	set("Routing indicator", p.texts("digits", inUSIM+"5FC0/4F0A"))
	if _, err := p.Card.File("ISIM"); err != nil {
		set("IMS", []string{"no ISIM"})
	}
	set("IMS private identity", p.texts("nai", inISIM+"6F02"))
	set("IMS public identity", p.texts("uri", inISIM+"6F04"))
	set("IMS domain", p.texts("name", inISIM+"6F03"))
	set("IMS P-CSCF", p.texts("address", inISIM+"6F09"))
	set("Contacts", p.contactCounts())
	set("Services", p.texts("services", inUSIM+"6F38", inGSM+"6F38", inCSIM+"6F32", inCDMA+"6F32"))
	p.tree(n, "")
}

// values returns a field of each record in use, from the first of the files that has any.
// It is nil if the card has none of the files. A value that cannot be read says so.
func (p *cardPrinter) values(key string, paths ...string) (values []jsonx.Node) {
	for _, path := range paths {
		f, err := p.Card.File(path)
		if err != nil || len(values) > 0 {
			continue
		}
		values = []jsonx.Node{}
		for _, r := range runsOf(f, false) {
			if r.state == stateUnused {
				continue
			} else if r.state == stateUnknown {
				values = append(values, jsonx.NewString("(unreadable)"))
				continue
			}
			contents := p.contents(f, r)
			value, ok := contents.Get(key)
			if activated, twoBits := value.Get("activated"); twoBits {
				value = activated
			}
			if _, malformed := contents.Get("malformed"); malformed {
				values = append(values, jsonx.NewString("(malformed)"))
			} else if value.Kind == jsonx.Array {
				values = append(values, value.Items...)
			} else if ok {
				values = append(values, value)
			}
		}
		values = slices.DeleteFunc(values, func(n jsonx.Node) bool { return n.IsScalar() && n.Text == "" })
	}
	return values
}

// texts is values as text. Of a name, number or address it gives only the main part.
func (p *cardPrinter) texts(key string, paths ...string) []string {
	return textsOf(p.values(key, paths...), func(n jsonx.Node) string {
		for _, key := range [...]string{"value", "digits", "fqdn", "ipv4", "ipv6"} {
			if part, ok := n.Get(key); ok {
				return readable.Inline(part)
			}
		}
		return readable.Inline(n)
	})
}

func textsOf(values []jsonx.Node, text func(jsonx.Node) string) []string {
	if values == nil {
		return nil
	}
	texts := make([]string, len(values))
	for i, n := range values {
		texts[i] = text(n)
	}
	return texts
}

// networks returns the start of a list of networks, with their generations if it has them.
func (p *cardPrinter) networks(key string, paths ...string) []string {
	values := slices.DeleteFunc(p.values(key, paths...), func(n jsonx.Node) bool {
		id, ok := n.Get("plmn")
		return ok && id.Kind == jsonx.Null
	})
	texts := slices.Compact(textsOf(values, func(n jsonx.Node) string {
		id, ok := n.Get("plmn")
		if !ok {
			return readable.Inline(n)
		}
		technologies, _ := n.Get("act")
		return readable.Inline(id) + " (" + generations(technologies) + ")"
	}))
	if more := len(texts) - mostNetworks; more > 1 {
		texts = append(texts[:mostNetworks], fmt.Sprintf("and %d more", more))
	}
	return texts
}

// generations sums up a list of access technologies, as "2G 4G 5G".
func generations(technologies jsonx.Node) string {
	var names []string
	for _, g := range [...]struct{ name, word string }{
		{"2G", "gsm"}, {"3G", "utran"}, {"4G", "eutran"}, {"5G", "ngran"}, {"CDMA", "cdma2000"}, {"satellite", "satellite"},
	} {
		if slices.ContainsFunc(technologies.Items, func(n jsonx.Node) bool { return strings.HasPrefix(strings.TrimPrefix(n.Text, "ec_"), g.word) }) {
			names = append(names, g.name)
		}
	}
	return cmp.Or(strings.Join(names, " "), "no technology")
}

func homeNetwork(c *card.Card) []string {
	for _, dir := range [...]string{inUSIM, inGSM} {
		imsi, err := card.GetAt[ef.IMSI](c, dir+"6F07")
		if err != nil || imsi.Unused {
			continue
		}
		ad, _ := card.GetAt[ef.AD](c, dir+"6FAD") // without it, no length is stated
		if home, _, err := imsi.Split(ad); err == nil {
			return []string{home.String()}
		}
		two, _, err := imsi.Split(ef.AD{MNCLength: 2})
		if three, _, err3 := imsi.Split(ef.AD{MNCLength: 3}); err == nil && err3 == nil {
			return []string{fmt.Sprintf("%s or %s (EF.AD gives no valid MNC length)", two, three)}
		}
	}
	return []string{}
}

// suci says who conceals the subscriber's identity, and how (TS 31.102 4.4.11.8, 5.3.47).
func (p *cardPrinter) suci() []string {
	private, err := p.Card.Available(ust.SUPIPrivacy)
	if err != nil {
		return nil
	} else if !private {
		return []string{"not concealed (service 124 is off)"}
	}
	who, path := "by the terminal", inUSIM+"5FC0/4F07"
	if byCard, _ := p.Card.Available(ust.SUCIByUSIM); byCard {
		who, path = "by the USIM", inUSIM+"5FD0/4F01"
		if _, err := p.Card.File(path); err != nil {
			return []string{who + " (service 125)"}
		}
	}
	info, err := card.GetAt[fivegs.SUCICalcInfo](p.Card, path)
	if err != nil {
		return []string{who + ", but EF.SUCI_Calc_Info is missing, unreadable or malformed"}
	} else if len(info.Schemes) == 0 {
		return []string{who + ", but EF.SUCI_Calc_Info lists no scheme"}
	}
	var schemes []string
	for _, s := range info.Schemes {
		text := s.Scheme.String()
		if key, ok := info.Key(s); ok {
			text += fmt.Sprintf(" with key %d", key.ID)
		} else if s.Scheme != fivegs.SchemeNull {
			text += " without a key"
		}
		schemes = append(schemes, text)
	}
	schemes[0] = who + ": " + schemes[0]
	return schemes
}

func (p *cardPrinter) contactCounts() (counts []string) {
	for _, book := range p.mainBooks() {
		used := 0
		for range book.All() {
			used++
		}
		if used > 0 {
			counts = append(counts, fmt.Sprintf("%d of %d in %s", used, book.Cap(), book.Path()))
		}
	}
	if len(counts) > 0 {
		counts[len(counts)-1] += " (--contacts lists them)"
	}
	return counts
}
