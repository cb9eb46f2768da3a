package card

import (
	"fmt"

	"github.com/simef/simef/bcd"
	"github.com/simef/simef/ef"
	"github.com/simef/simef/ef/gsm"
	"github.com/simef/simef/schema"
)

// SetIMSI puts an IMSI of 6 to 15 decimal digits in every EF IMSI of the card, the
// USIM's and DF GSM's alike. If there is none, the error is [ErrNotFound].
//
// It changes no other file: neither the length of the MNC in EF AD, nor an identity
// that an operator derives from the IMSI, such as EF IMPI.
func (c *Card) SetIMSI(imsi string) error {
	digits, err := bcd.Parse(imsi)
	if err != nil {
		return fmt.Errorf("EF.IMSI: digits: %w", err)
	}
	value := ef.IMSI{Digits: digits}
	if findings := value.Validate(); len(findings) > 0 {
		if _, err := value.MarshalBinary(); err != nil {
			return err
		}
		return value.File().Errorf(schema.ErrInvalid, findings[0].Field, "%s", findings[0].Message)
	}
	changed, found := c.Clone(), false
	for f := range c.Files() {
		if f.holdsIMSI() {
			if err := PutAt(changed, f.path, value); err != nil {
				return err
			}
			found = true
		}
	}
	if !found {
		return fmt.Errorf("EF.IMSI: %w", ErrNotFound)
	}
	*c = *changed
	return nil
}

func (f *File) holdsIMSI() bool {
	if f.typ != nil {
		switch f.typ.create().(type) {
		case *ef.IMSI, *gsm.IMSI:
			return true
		}
	}
	return false
}
