package ust

import (
	"fmt"
	"slices"
	"strings"

	"github.com/simef/simef/schema"
)

// Violation is a rule of TS 31.102 that a service table breaks. It is an error if
// the specification forbids the setting, and a warning if that merely has no effect.
type Violation struct {
	schema.Finding
	Services []Service `json:"services,omitempty"` // the one at fault, then any that it needs
}

func newViolation(clause string, services []Service, message string, severity schema.Severity) Violation {
	return Violation{schema.Finding{Severity: severity, Clause: "TS 31.102 " + clause, Message: message}, services}
}

// The severities of the rules.
const (
	shall    = schema.SeverityError
	noEffect = schema.SeverityWarning
)

// A dependency says that a service needs at least one of some others.
type dependency struct {
	service  Service
	anyOf    []Service
	clause   string
	severity schema.Severity
}

// EPDGEmergencyConfigured does not depend on EPDGEmergencySupport: clause
// 5.13.3 gives it a meaning alone.
var dependencies = [...]dependency{
	{BDN, []Service{CallControl}, "4.2.44", shall},
	{OPL, []Service{PNN}, "4.2.8", shall},
	{Security5G, []Service{Security5GExtended}, "4.2.8", shall},
	{OPL5G, []Service{PNN}, "4.2.8", shall},

	// ECall also calls for EF FDN and EF SDN (clauses 4.2.24 and 4.2.29).
	{EXT2, []Service{FDN, ECall}, "4.2.30", noEffect},
	{EXT3, []Service{SDN, ECall}, "4.2.31", noEffect},
	{EXT4, []Service{BDN}, "4.2.45", noEffect},
	{SMSR, []Service{SMS}, "4.2.32", noEffect},
	{SPDI, []Service{SPN}, "5.3.28", noEffect},
	{EXT8, []Service{MMS}, "4.2.68", noEffect},
	{MMSUCP, []Service{MMS}, "5.3.32", noEffect},
	{VGCSSecurity, []Service{VGCS}, "7.1.1.3", noEffect},
	{VBSSecurity, []Service{VBS}, "7.1.1.3", noEffect},
	{EHPLMNPI, []Service{EHPLMN}, "4.2.85", noEffect},
	{GBALocalKey, []Service{GBA}, "5.3.36", noEffect},
	{SPNI, []Service{SPN}, "5.3.37", noEffect},
	{PNNI, []Service{PNN}, "5.3.38", noEffect},
	{ECall, []Service{FDN, SDN}, "5.3.40", noEffect},
	{SMOverIP, []Service{SMSP}, "5.3.41", noEffect},
	{ExtendedTerminalApplications, []Service{TerminalApplications}, "5.4.12", noEffect},
	{EPDGConfigured, []Service{EPDGSupport}, "5.10.1", noEffect},
	{ECallOverIMS, []Service{URI}, "5.3.40", noEffect},
	{ECallOverIMS, []Service{FDN, SDN}, "5.3.40", noEffect},
	{SUCIByUSIM, []Service{SUPIPrivacy}, "4.2.8", noEffect},
	{PSDataOffRoaming, []Service{PSDataOff}, "4.2.109", noEffect},
	{Security5GExtended, []Service{Security5G}, "4.4.11.6", noEffect},
	{MultipleNASContexts, []Service{Mobility5GS}, "4.4.11.4", noEffect},
}

// Check returns the rules that EF UST breaks by itself, what is forbidden first.
// The rules are those of Release 18; only since then must [Security5G] come with
// [Security5GExtended]. Services that no release has defined yet break no rule.
func Check(available Set[Service]) []Violation {
	var found []Violation
	if !available.Has(AlwaysSet) {
		found = append(found, newViolation("4.2.8", []Service{AlwaysSet}, label(AlwaysSet)+" shall be set", shall))
	}
	for _, d := range &dependencies {
		if available.Has(d.service) && !slices.ContainsFunc(d.anyOf, available.Has) {
			found = append(found, d.violation())
		}
	}
	for _, s := range [...]Service{Reserved26, Reserved50, Reserved98} {
		if available.Has(s) {
			found = append(found, newViolation("4.2.8", []Service{s}, label(s)+" is reserved and has no effect", noEffect))
		}
	}
	return found
}

func (d dependency) violation() Violation {
	verb := " has no effect without "
	if d.severity == shall {
		verb = " shall not be available without "
	}
	needed := make([]string, len(d.anyOf))
	for i, s := range d.anyOf {
		needed[i] = label(s)
	}
	reason := label(d.service) + verb + strings.Join(needed, " or ")
	return newViolation(d.clause, append([]Service{d.service}, d.anyOf...), reason, d.severity)
}

// isimServices lists the services that an ISIM on the same card takes over.
var isimServices = [...]struct {
	service  Service
	clause   string
	severity schema.Severity
}{
	{UICCAccessToIMS, "4.2.8", shall},
	{URI, "4.2.8", shall},
	{IMSConfig, "4.2.8", shall},
	{FromPreferred, "4.2.106", noEffect},
	{XCAPConfig, "4.2.111", noEffect},
	{MuDMiDConfig, "4.2.113", noEffect},
	{IMSDataChannel, "4.2.117", noEffect},
}

// CheckISIM returns the further rules that EF UST breaks if the card also has an ISIM.
func CheckISIM(available Set[Service]) []Violation {
	var found []Violation
	for _, r := range &isimServices {
		if !available.Has(r.service) {
			continue
		}
		reason := " has no effect when the ISIM has the same file"
		if r.severity == shall {
			reason = " shall not be available on a card with an ISIM"
		}
		found = append(found, newViolation(r.clause, []Service{r.service}, label(r.service)+reason, r.severity))
	}
	return found
}

// CheckEST returns the rules that EF EST breaks, alone or beside EF UST.
func CheckEST(available Set[Service], activated Set[ESTService]) []Violation {
	var found []Violation
	var unused Set[ESTService]
	for s := range activated.All() {
		switch service, known := s.Service(); {
		case !known:
			unused.Add(s)
		case !available.Has(service):
			reason := fmt.Sprintf("activating %s in EF EST has no effect without %s", s, label(service))
			found = append(found, newViolation("4.2.47", []Service{service}, reason, noEffect))
		}
	}
	if unused.Len() > 0 {
		reason := fmt.Sprintf("unused bits of EF EST shall be 0, but %s are set", unused)
		found = slices.Insert(found, 0, newViolation("4.2.47", nil, reason, shall))
	}
	return found
}

func label(s Service) string { return fmt.Sprintf("service %d (%s)", s, s) }
