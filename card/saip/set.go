package saip

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/simef/simef/apdu"
	"github.com/simef/simef/card"
	"github.com/simef/simef/fcp"
	"github.com/simef/simef/internal/fault"
	"github.com/simef/simef/internal/input"
)

// ErrNoSetting is the error for a name that means no setting of the package.
var ErrNoSetting = errors.New("not a setting of the package")

// target is the parts of the name of a setting: USIM/aka.k.
type target struct {
	directory string // empty for all
	group     string // "header", "aka", "pin" or "puk"; empty if the name is not a setting's
	key       fcp.KeyReference
	field     string
}

func parseTarget(name string) (t target) {
	if i := strings.LastIndexByte(name, '/'); i >= 0 {
		var ok bool
		if t.directory, ok = card.CleanPath(name[:i]); !ok {
			t.directory = strings.ToUpper(name[:i])
		}
		name = name[i+1:]
	}
	group, field, _ := strings.Cut(strings.ToLower(strings.TrimSpace(name)), ".")
	switch t.field = field; {
	case group == "header" || group == "aka":
		t.group = group
	case field == "" && (group == "k" || group == "ki" || group == "opc"):
		t.group, t.field = "aka", group
	default:
		t.group, t.key = parseKeyName(group)
	}
	if t.field == "ki" {
		t.field = "k"
	}
	return t
}

// parseKeyName is the reverse of keyName.
func parseKeyName(name string) (word string, key fcp.KeyReference) {
	if word = "pin"; strings.Contains(name, "puk") {
		word = "puk"
	}
	switch rest, _ := strings.CutPrefix(name, word); {
	case rest == "1":
		return word, fcp.KeyPINApp1
	case rest == "2":
		return word, fcp.KeySecondPINApp1
	case name == "adm1":
		return word, fcp.KeyADM1
	case strings.Contains(name, word) || strings.HasPrefix(name, "adm"):
		for key = 1; key != 0; key++ {
			if keyName(word, key) == name {
				return word, key
			}
		}
	}
	return "", 0
}

// IsSetting reports whether a name has the form that [Package.Set] takes, and so is not
// that of a file.
func IsSetting(name string) bool { return parseTarget(name).group != "" }

// IsSecret reports whether a name is that of a key, a PIN or a PUK, whose value should
// stay out of logs and of a command's arguments.
func IsSecret(name string) bool {
	t := parseTarget(name)
	return t.group == "aka" && (t.field == "k" || t.field == "opc") || t.key != 0 && cmp.Or(t.field, "value") == "value"
}

// Set changes a setting, given its name and its value as text. The names, in any case, are:
//
//	header.name  header.iccid  header.version  header.templates
//	header.services            a list, with commas or in JSON
//	header.services.ber_tlv    true or false
//	aka.algorithm              milenage, tuak or usim_test_algorithm
//	aka.k  aka.opc             hex; k, ki and opc alone mean the same
//	aka.options                one byte in hex
//	pin1  pin2  puk1  puk2  adm1 to adm10     the digits, or 16 hex digits
//	pin1.enabled  pin1.attempts  pin1.attempts_left  pin1.puk
//
// A name means every application that has the setting, unless a directory comes first:
// "ISIM/aka.k", "USIM/pin2". An error never quotes a value, and changes nothing.
func (p *Package) Set(name, value string) error {
	if value = strings.TrimSpace(value); strings.HasPrefix(value, `"`) {
		_ = json.Unmarshal([]byte(value), &value) // if it is not JSON, the quotes are part of it
	}
	err := ErrNoSetting
	switch t := parseTarget(name); {
	case t.group == "header" && t.field == "iccid" && t.directory == "":
		return p.SetICCID(value)
	case t.group == "header" && t.directory == "":
		err = p.Header.set(t.field, value)
	case t.group == "aka":
		err = setEach(p.AKA, t.field, value, func(a *AKA) bool { return a.SharedWith == "" && t.reaches(a.Application) })
	case t.group == "pin":
		err = setEach(p.PINs, cmp.Or(t.field, "value"), value, func(pin *PIN) bool { return pin.Key == t.key && t.reaches(pin.Directory) })
	case t.group == "puk":
		err = setEach(p.PUKs, cmp.Or(t.field, "value"), value, func(puk *PUK) bool { return puk.Key == t.key && t.reaches(mfPath) })
	}
	if err == ErrNoSetting { //nolint:errorlint // one that is wrapped lists the fields
		err = fmt.Errorf("%w, which has %s", err, strings.Join(p.groups(), ", "))
	}
	if err != nil {
		return fmt.Errorf("%.80s: %w", name, err)
	}
	return nil
}

func (t target) reaches(directory string) bool { return t.directory == "" || t.directory == directory }

// groups returns the groups that can be set.
func (p *Package) groups() (groups []string) {
	for _, s := range p.settings() {
		if s.Field != "shared_with" {
			groups = append(groups, s.Group)
		}
	}
	return slices.Compact(groups)
}

// setEach sets a field of the items that match. If it fails, it does so for the first.
func setEach[T any, P interface {
	*T
	set(field, value string) error
}](list []T, field, value string, matches func(P) bool) error {
	err := ErrNoSetting
	for i := range list {
		if matches(&list[i]) {
			if err = P(&list[i]).set(field, value); err != nil {
				break
			}
		}
	}
	return err
}

func noField(fields string) error { return fmt.Errorf("%w; the fields are %s", ErrNoSetting, fields) }

// store puts v in field unless there is an error.
func store[T any](field *T, v T, err error) error {
	if err == nil {
		*field = v
	}
	return err
}

func (h *Header) set(field, value string) error {
	switch service, isService := strings.CutPrefix(field, "services."); {
	case field == "name":
		return store(&h.Name, value, checkName(value))
	case field == "version":
		major, minor, _ := strings.Cut(value, ".")
		x, errMajor := strconv.ParseUint(major, 10, 8)
		y, errMinor := strconv.ParseUint(minor, 10, 8)
		if errMajor != nil || errMinor != nil {
			return fault.Invalid("want two numbers, such as 2.3")
		}
		h.Version = Version{uint8(x), uint8(y)}
	case field == "templates":
		for _, oid := range splitList(value) {
			if _, err := oidBytes(oid); err != nil {
				return err
			}
		}
		h.Templates = splitList(value)
	case field == "services":
		var next Header
		for _, name := range splitList(value) {
			if err := next.setService(name, "true"); err != nil {
				return err
			}
		}
		h.Services = next.Services
	case isService:
		return h.setService(service, value)
	default:
		return noField("name, iccid, version, services and templates")
	}
	return nil
}

func (h *Header) setService(name, value string) error {
	n, err := parseName(serviceNames[:], name, int(maxService))
	if err != nil {
		return err
	}
	on, err := parseBool(value)
	if err != nil {
		return err
	}
	if h.Services = without(h.Services, []Service{Service(n)}); on {
		h.Services = append(h.Services, Service(n))
		slices.Sort(h.Services)
	}
	return nil
}

// splitList returns the items of a JSON array of strings, or of a list with commas.
func splitList(value string) []string {
	return strings.FieldsFunc(value, func(r rune) bool { return strings.ContainsRune("[]\", \t\r\n", r) })
}

func parseBool(value string) (bool, error) {
	on, err := strconv.ParseBool(value)
	if err != nil {
		return false, fault.Invalid("want true or false")
	}
	return on, nil
}

func (a *AKA) set(field, value string) error {
	switch field {
	case "algorithm":
		n, err := parseName(algorithmNames[:], value, -1)
		return store(&a.Algorithm, Algorithm(n), err)
	case "options":
		b, err := input.Hex(value)
		if err != nil || len(b) != 1 {
			return fault.Invalid("want one byte in hex")
		}
		a.Options = b[0]
	case "k", "opc":
		b, err := input.Hex(value)
		if err != nil || len(b) != shortKey && len(b) != longKey {
			return fault.Invalid("want 32 hex digits, or for TUAK 64")
		}
		if field == "k" {
			a.K = NewSecret(b)
		} else {
			a.OPc = NewSecret(b)
		}
	default:
		return noField("algorithm, options, k and opc")
	}
	return nil
}

func (p *PUK) set(field, value string) error {
	if field != "value" {
		return p.Attempts.set(field, value, "value, attempts and attempts_left")
	}
	key, err := apdu.ParseKey(value)
	if err != nil || len(value) < apdu.KeySize {
		return fault.Invalid("want 8 decimal digits, or 16 hex digits")
	}
	p.Value = key
	return nil
}

func (p *PIN) set(field, value string) error {
	switch field {
	case "value":
		key, err := apdu.ParseKey(value)
		if err != nil {
			return fault.Invalid("want 4 to 8 decimal digits, or 16 hex digits")
		}
		p.Value = key
	case "enabled":
		on, err := parseBool(value)
		return store(&p.Enabled, on, err)
	case "puk":
		word, key := parseKeyName(strings.ToLower(value))
		if word != "puk" && value != "" {
			return fault.Invalid("want the name of a PUK, such as puk1, or nothing")
		}
		p.PUK = key
	default:
		return p.Attempts.set(field, value, "value, enabled, attempts, attempts_left and puk")
	}
	return nil
}

// set changes the attempts that are left, or both numbers.
func (a *Attempts) set(field, value, fields string) error {
	n, err := strconv.ParseUint(value, 10, 4)
	switch {
	case field != "attempts" && field != "attempts_left":
		return noField(fields)
	case err != nil || n == 0 && field == "attempts":
		return fault.Invalid("want a number from 1 to %d", maxAttempts)
	case field == "attempts":
		a.Max = uint8(n)
	}
	a.Left = uint8(n)
	return nil
}
