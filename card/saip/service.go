package saip

import (
	"slices"
	"strconv"
	"strings"

	"github.com/simef/simef/card"
	"github.com/simef/simef/ef"
	"github.com/simef/simef/internal/fault"
	"github.com/simef/simef/schema"
)

// Service is a feature of an eUICC that a package may need. Its value is its place in
// the ASN.1 type ServicesList.
type Service uint8

// The services of version 3.3.
const (
	ServiceContactless Service = iota
	ServiceUSIM
	ServiceISIM
	ServiceCSIM
	ServiceMilenage
	ServiceTUAK128
	ServiceCAVE
	ServiceGBAUSIM
	ServiceGBAISIM
	ServiceMBMS
	ServiceEAP
	ServiceJavaCard
	ServiceMultos
	ServiceMultipleUSIM
	ServiceMultipleISIM
	ServiceMultipleCSIM
	ServiceTUAK256
	ServiceTestAlgorithm
	ServiceBERTLV
	ServiceDFLink
	ServiceCATTP
	ServiceGetIdentity
	ServiceProfileAX25519
	ServiceProfileBP256
	ServiceSUCICalculatorAPI
	ServiceDNSResolution
	ServiceSCP11ac
	ServiceSCP11cAuthorization
	ServiceS16Mode
	ServiceEAKA

	maxService Service = 127
)

var serviceNames = [...]string{
	"contactless", "usim", "isim", "csim", "milenage", "tuak128", "cave", "gba_usim", "gba_isim", "mbms", "eap",
	"javacard", "multos", "multiple_usim", "multiple_isim", "multiple_csim", "tuak256", "usim_test_algorithm",
	"ber_tlv", "df_link", "cat_tp", "get_identity", "profile_a_x25519", "profile_b_p256", "suci_calculator_api",
	"dns_resolution", "scp11ac", "scp11c_authorization_mechanism", "s16mode", "eaka",
}

// String returns the service's name, such as "ber_tlv", or its number if it has none.
func (s Service) String() string { return nameOf(serviceNames[:], int(s)) }

func nameOf(names []string, n int) string {
	if n < len(names) && names[n] != "" {
		return names[n]
	}
	return strconv.Itoa(n)
}

// parseName reads a number up to most, or one of names in any case and punctuation.
func parseName(names []string, text string, most int) (int, error) {
	if n, err := strconv.Atoi(text); err == nil && n >= 0 && n <= most {
		return n, nil
	}
	if i := slices.IndexFunc(names, func(name string) bool { return name != "" && fold(name) == fold(text) }); i >= 0 {
		return i, nil
	}
	return 0, fault.Invalid("want one of %s", strings.Join(without(names, []string{""}), ", "))
}

// fold returns a name in lower case and without punctuation.
func fold(name string) string {
	return strings.Map(func(r rune) rune {
		if r == '_' || r == '-' || r == ' ' {
			return -1
		}
		return r
	}, strings.ToLower(name))
}

// The services of EF UST that make the USIM compute the SUCI (TS 31.102 4.2.8).
const (
	ustSubscriptionPrivacy = 124
	ustSUCIByUSIM          = 125
)

// neededServices returns the services that the elements of the package use, in order.
func (s *source) neededServices() []Service {
	var needed []Service
	need := func(service Service, when bool) {
		if when && !slices.Contains(needed, service) {
			needed = append(needed, service)
		}
	}
	for _, f := range s.entries {
		if f.aid != "" {
			if _, in := applicationOf(f.aid); in != inADF {
				need(ServiceUSIM+Service(in-inUSIM), true)
				need(ServiceMultipleUSIM+Service(in-inUSIM), f.hidden)
			}
		}
		need(ServiceBERTLV, f.structure() == schema.BERTLV)
		need(ServiceDFLink, f.isDirectory() && f.linkPath != nil)
	}
	for _, a := range values(s.aka) {
		need(ServiceMilenage, a.Algorithm == Milenage)
		need(ServiceTUAK128, a.Algorithm == TUAK && a.K.Len() != longKey)
		need(ServiceTUAK256, a.Algorithm == TUAK && a.K.Len() == longKey)
		need(ServiceTestAlgorithm, a.Algorithm == TestAlgorithm)
	}
	need(ServiceEAP, s.first(kindEAP) != nil)
	if table, err := card.GetAt[ef.UST](s.card, ustPath); err == nil {
		need(ServiceGetIdentity, table.Services.Has(ustSubscriptionPrivacy) && table.Services.Has(ustSUCIByUSIM))
	}
	slices.Sort(needed)
	return needed
}

// neededTemplates returns the templates that the elements use.
func (s *source) neededTemplates() (needed []string) {
	for _, e := range s.elements {
		if e.oid != "" && len(needed) < maxListLength && !slices.Contains(needed, e.oid) {
			needed = append(needed, e.oid)
		}
	}
	return needed
}

// follow returns list with the change from before to after applied to it.
func follow[T comparable](list, before, after []T) []T {
	return append(without(list, without(before, after)), without(without(after, before), list)...)
}
