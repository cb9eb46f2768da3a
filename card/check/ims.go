package check

import (
	"strings"

	"github.com/simef/simef/ef"
	"github.com/simef/simef/ef/isim"
)

const impiPath, domainPath, impuPath = "ISIM/6F02", "ISIM/6F03", "ISIM/6F04"

// subscriber is what TS 23.003 clause 13 derives from the USIM's IMSI. It is empty if
// that is not known.
type subscriber struct{ imsi, domain string }

func (k *checker) subscriber() subscriber {
	home, ok := k.homeOf(usim)
	if !ok {
		return subscriber{}
	}
	imsi, _ := valueAt[ef.IMSI](k, imsiPath)
	mcc, mnc, _ := strings.Cut(home.String(), "-")
	return subscriber{imsi.Digits.String(), "ims.mnc" + strings.Repeat("0", 3-len(mnc)) + mnc + ".mcc" + mcc + ".3gppnetwork.org"}
}

// setIdentity gives a finding in the ISIM the command that writes the derived value.
func (k *checker) setIdentity(f *Finding) {
	s := k.subscriber()
	if s.imsi == "" {
		s = subscriber{"USER", "DOMAIN"}
	}
	whole := Finding{Path: f.Path}
	switch f.Path {
	case impiPath:
		whole.set(s.imsi + "@" + s.domain)
	case domainPath:
		whole.set(s.domain)
	default:
		whole.Record = max(f.Record, 1)
		whole.set("sip:" + s.imsi + "@" + s.domain)
	}
	f.Command = whole.Command
}

// checkIMSIdentities checks the form of the ISIM's identities and domain, and that those
// which spell an IMSI or a network spell the USIM's.
func (k *checker) checkIMSIdentities() {
	if k.files["ISIM"] == nil {
		return
	}
	s := k.subscriber()
	judge := func(at place, clause, malformed, user, host string) {
		const advice = "write the identity that the IMS core has for this subscriber; most derive it from the IMSI"
		var f *Finding
		switch network, _ := strings.CutPrefix(s.domain, "ims"); {
		case malformed != "":
			f = k.report(IMSIdentity, at, advice, "%s", malformed)
		case s.imsi == "":
			return
		case spellsIMSI(user, host) && user != s.imsi:
			f = k.report(IMSIdentity, at, advice, "has the IMSI %s, but the USIM has %s", user, s.imsi).warn()
		case isStandardDomain(host) && !strings.HasSuffix(host, network):
			f = k.report(IMSIdentity, at, advice, "has the domain of another network; the IMSI gives %s", s.domain).warn()
		default:
			return
		}
		k.setIdentity(f.cite(clause))
	}
	if v, ok := valueAt[isim.IMPI](k, impiPath); ok && v.NAI != "" {
		user, realm, _ := strings.Cut(v.NAI, "@")
		judge(place{impiPath, 0, "nai"}, "TS 23.003 13.3", privateFault(user, realm), user, strings.ToLower(realm))
	}
	if v, ok := valueAt[isim.Domain](k, domainPath); ok && v.Name != "" {
		judge(place{domainPath, 0, "name"}, "TS 23.003 13.2", domainFault(v.Name), "", strings.ToLower(v.Name))
	}
	eachRecord(k, impuPath, func(record int, v isim.IMPU) {
		if v.URI != "" {
			user, host, malformed := splitURI(v.URI)
			judge(place{impuPath, record, "uri"}, "TS 23.003 13.4", malformed, user, host)
		}
	})
}

func isStandardDomain(host string) bool {
	return strings.Contains(host, ".mnc") && strings.HasSuffix(host, ".3gppnetwork.org")
}

// spellsIMSI reports whether the user of an identity is an IMSI rather than a telephone
// number: it has the usual 15 digits, or starts with the country of a standard domain.
func spellsIMSI(user, host string) bool {
	return len(user) >= 14 && strings.Trim(user, "0123456789") == "" && (len(user) == 15 || strings.Contains(host, ".mcc"+user[:3]))
}

func privateFault(user, realm string) string {
	if user == "" || realm == "" || strings.ContainsAny(user, " \t\r\n:") {
		return "is not of the form user@realm"
	}
	return domainFault(realm)
}

// domainFault says why a name is not a domain name, or returns "".
func domainFault(name string) string {
	for label := range strings.SplitSeq(strings.ToLower(strings.TrimSuffix(name, ".")), ".") {
		if label == "" || strings.Trim(label, "-") != label || strings.Trim(label, "abcdefghijklmnopqrstuvwxyz0123456789-") != "" {
			return "the domain is malformed: each part between dots may have only letters, digits and inner hyphens"
		}
	}
	return ""
}

// splitURI returns the user and host of a SIP URI, and says why text is neither that nor a tel URI.
func splitURI(text string) (user, host, malformed string) {
	scheme, rest, _ := strings.Cut(strings.ToLower(text), ":")
	switch {
	case scheme != "sip" && scheme != "sips" && scheme != "tel":
		return "", "", "does not start with sip: or tel:"
	case rest == "" || strings.ContainsAny(rest, " \t\r\n"):
		return "", "", "is empty after its scheme, or has a space"
	case scheme == "tel":
		return "", "", ""
	}
	user, host, hasUser := strings.Cut(rest, "@")
	if !hasUser {
		user, host = "", user
	}
	if strings.HasPrefix(host, "[") { // an IPv6 address
		return user, host, ""
	}
	host = host[:strings.IndexAny(host+":", ":;?")]
	return user, host, domainFault(host)
}
