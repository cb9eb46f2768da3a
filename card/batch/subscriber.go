package batch

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/simef/simef/bcd"
	"github.com/simef/simef/card"
	"github.com/simef/simef/card/phonebook"
	"github.com/simef/simef/ef"
	"github.com/simef/simef/internal/fault"
)

func (j *job) setICCID(d *draft, iccid string) error {
	if d.pkg != nil {
		return d.pkg.Set("header.iccid", iccid) // which sets EF ICCID too
	}
	return card.PutAt(d.card, j.iccid.Path(), ef.ICCID{Digits: bcd.MustParse(iccid)})
}

func (j *job) setIMSI(d *draft, imsi string) error {
	d.imsi = imsi
	for _, f := range j.imsis {
		if err := card.PutAt(d.card, f.Path(), ef.IMSI{Digits: bcd.MustParse(imsi)}); err != nil {
			return err
		}
	}
	return nil
}

// msisdnColumn replaces the first entry of every EF MSISDN. It erases that entry once for
// all rows, so that an empty cell leaves no number.
func (j *job) msisdnColumn() (column, error) {
	files := filesNamed(j.base, "MSISDN")
	for _, f := range files {
		book, err := phonebook.Open(j.base, f.Path())
		if err == nil {
			err = book.Remove(1)
		}
		if errors.Is(err, card.ErrUnreadable) {
			err = j.base.SetBytes(f.Path(), 1, erased(f.Size()))
		}
		if err != nil && !errors.Is(err, phonebook.ErrEmpty) {
			return column{}, err
		}
	}
	parse := func(cell string) (string, error) { return parseMSISDN(cell, j.options.LocalMSISDN) }
	return column{name: "MSISDN", files: files, parse: parse, set: func(d *draft, text string) error {
		if len(files) == 0 {
			return fmt.Errorf("EF.MSISDN is %w; add it to the template, or rename the column", card.ErrNotFound)
		}
		number, err := bcd.ParseNumber(text)
		for _, f := range files {
			err = cmp.Or(err, card.PutRecordAt(d.card, f.Path(), 1, ef.MSISDN{Number: number}))
		}
		d.msisdn = text
		return err
	}}, nil
}

func erased(size int) []byte { return slices.Repeat([]byte{0xFF}, size) }

func checkMCC(d *draft, mcc string) error {
	if !strings.HasPrefix(d.imsi, mcc) {
		return fault.Invalid("the IMSI does not start with it")
	}
	return nil
}

// mncColumn gives the length of the MNC to every EF AD that has room for it.
func (j *job) mncColumn() column {
	var files []*card.File
	for _, f := range filesNamed(j.base, "AD") {
		if _, hasIMSI := j.base.Child(f.Parent(), imsiID); hasIMSI && mncLengthIn(f) != 0 {
			files = append(files, f)
		}
	}
	parse := func(cell string) (string, error) { return parseDigits(cell, 2, 3) }
	return column{name: "MNC", files: files, parse: parse, set: func(d *draft, mnc string) (err error) {
		if len(d.imsi) < 3 || !strings.HasPrefix(d.imsi[3:], mnc) {
			return fault.Invalid("the IMSI does not have it after its MCC")
		}
		d.mncLength = len(mnc)
		for _, f := range files {
			if mncLengthIn(f) != len(mnc) {
				err = cmp.Or(err, d.card.SetField(f.Path(), 0, "mnc_length", strconv.Itoa(len(mnc))))
			}
		}
		return err
	}}
}
