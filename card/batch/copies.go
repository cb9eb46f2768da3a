package batch

import (
	"bytes"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/simef/simef/card"
	"github.com/simef/simef/ef"
	"github.com/simef/simef/ef/isim"
	"github.com/simef/simef/internal/fault"
	"github.com/simef/simef/schema"
)

// A textCopy is a file or record of the template that spells the subscriber: the IMSI, the
// MSISDN or the domain of the home network.
type textCopy struct {
	file   *card.File
	record int
	// identity is the value of an EF IMPI, EF IMPU or EF DOMAIN, which have one layout.
	identity *isim.IMPU
	// text is that of the identity, which may change its length. For any other file it is
	// all the bytes, which may not.
	text string
	// These are the parts of text to replace. Each may be empty.
	imsi, labels, msisdn string
}

// findCopies finds what must follow the row, and warns of what cannot.
func (j *job) findCopies() {
	// An identity of TS 23.003 13.3 or 13.4B is a copy even if it spells an earlier IMSI.
	derived := regexp.MustCompile(`(?i)\b(\d{6,15})@ims\.(?:nid[0-9a-f]+\.)?(mnc\d{3}\.mcc(\d{3}))\.3gppnetwork\.org`)
	imsis, homes := []string{j.home.imsi}, []string{labelsOf(j.home.network)}
	var texts []textCopy
	ims := slices.Concat(filesNamed(j.base, "IMPI"), filesNamed(j.base, "IMPU"), filesNamed(j.base, "DOMAIN"))
	for f := range j.base.Files() {
		// Each file comes once: under its name as an identity, if it has one.
		isIMS := slices.Contains(ims, f)
		if !isIMS && (f.Link() != "" || includes(ims, f)) {
			continue
		}
		for record, b := range contents(f) {
			switch v := new(isim.IMPU); {
			case isIMS && v.UnmarshalBinary(b) == nil:
				texts = append(texts, textCopy{file: f, record: record, identity: v, text: v.URI})
				if m := derived.FindStringSubmatch(v.URI); m != nil && strings.HasPrefix(m[1], m[3]) && len(m[1]) >= min(14, j.options.IMSIDigits) {
					imsis, homes = append(imsis, m[1]), append(homes, strings.ToLower(m[2]))
				}
			case j.home.imsi != "" && bytes.Contains(b, []byte(j.home.imsi)):
				texts = append(texts, textCopy{file: f, record: record, text: string(b)})
			case len(j.home.coded) > 0 && bytes.Contains(b, j.home.coded) && !includes(j.imsis, f) && !j.writes(f):
				j.note(Note{Warning: true, Text: fmt.Sprintf("%s seems to hold the template's IMSI as EF.IMSI codes it, and does not follow the rows", f)})
			}
		}
	}
	msisdn := j.ownNumber()
	if j.column("MSISDN") == nil && msisdn != "" && !slices.ContainsFunc(filesNamed(j.base, "MSISDN"), j.writes) {
		j.note(Note{Text: "every card keeps the template's MSISDN, " + msisdn})
	}
	for _, c := range texts {
		c.imsi, c.labels = findAny(c.text, imsis), findAny(c.text, homes)
		if typeName(c.file) == "IMPU" && j.column("MSISDN") != nil && strings.HasPrefix(msisdn, "+") && numberIn(c.text) == msisdn {
			c.msisdn = msisdn
		}
		if c.imsi+c.labels+c.msisdn != "" {
			j.copies = append(j.copies, c)
		}
		switch {
		case c.identity == nil:
			j.note(Note{Text: fmt.Sprintf("%s spells the template's IMSI, which follows each row", c.place())})
		case c.imsi+c.msisdn == "" && c.text != "" && typeName(c.file) != "DOMAIN" && !j.overrides(c):
			j.note(Note{Warning: true, Text: fmt.Sprintf("every card keeps the identity %.80q in %s", c.text, c.place())})
		}
	}
}

// overrides reports whether a column sets the record of a copy.
func (j *job) overrides(c textCopy) bool {
	return slices.ContainsFunc(j.columns, func(col column) bool { return includes(col.files, c.file) && col.record == c.record })
}

func (c textCopy) place() string {
	if c.record == 0 {
		return c.file.String()
	}
	return fmt.Sprintf("%s[%d]", c.file, c.record)
}

// findAny returns the part of text that is one of the words in any case, or "".
func findAny(text string, words []string) string {
	for _, word := range words {
		for i := 0; word != "" && i+len(word) <= len(text); i++ {
			if part := text[i : i+len(word)]; strings.EqualFold(part, word) {
				return part
			}
		}
	}
	return ""
}

// numberIn returns the user of a SIP URI, or the number of a tel URI.
func numberIn(uri string) string {
	_, rest, _ := strings.Cut(uri, ":")
	return rest[:strings.IndexAny(rest+"@", "@;")]
}

// ownNumber returns the template's MSISDN, or "".
func (j *job) ownNumber() string {
	for _, f := range slices.Backward(filesNamed(j.template.Card, "MSISDN")) { // the USIM's first
		if v, err := card.GetRecordAt[ef.MSISDN](j.template.Card, f.Path(), 1); err == nil && v.Number.Digits().Len() > 0 {
			return v.Number.String()
		}
	}
	return ""
}

// follow gives a copy the subscriber of a draft, whose home network has these labels.
func (c *textCopy) follow(d *draft, labels string) error {
	text, path := c.text, c.file.Path()
	for _, change := range [...][2]string{{c.labels, labels}, {c.imsi, d.imsi}, {c.msisdn, d.msisdn}} {
		if change[0] != "" {
			text = strings.ReplaceAll(text, change[0], change[1])
		}
	}
	switch {
	case text == c.text:
		return nil
	case c.msisdn != "" && d.msisdn == "":
		return d.card.SetBytes(path, c.record, erased(c.file.Size()))
	case c.identity != nil:
		v := *c.identity
		v.URI, v.Frame = text, schema.Frame{Size: c.file.Size()}
		b, err := v.MarshalBinary()
		if errors.Is(err, schema.ErrTooLong) {
			return fault.TooLong("%s has no room for %q", c.place(), text)
		} else if err != nil {
			return fmt.Errorf("%s: %w", c.place(), err)
		}
		return d.card.SetBytes(path, c.record, b)
	case len(text) != len(c.text):
		return fault.Invalid("%s spells the template's IMSI, which has another length than this one; change or erase it", c.place())
	}
	return d.card.SetBytes(path, c.record, []byte(text))
}
