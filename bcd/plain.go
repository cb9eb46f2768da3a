package bcd

// Plain is [Digits] with a binary form in reading order: "123" is 12 3F. Convert
// between the two, as in Plain(MustParse("123")) and Digits(p).Len().
type Plain Digits

// IsZero reports whether p is empty.
func (p Plain) IsZero() bool { return Digits(p).IsZero() }

// String returns the digits, with A-F in upper case.
func (p Plain) String() string { return Digits(p).String() }

// AppendText appends what [Plain.String] returns. It never fails.
func (p Plain) AppendText(b []byte) ([]byte, error) { return Digits(p).AppendText(b) }

// MarshalText returns what [Plain.String] returns.
func (p Plain) MarshalText() ([]byte, error) { return Digits(p).MarshalText() }

// UnmarshalText reads what [Parse] reads.
func (p *Plain) UnmarshalText(text []byte) error { return (*Digits)(p).UnmarshalText(text) }

// UnmarshalBinary decodes digits in reading order. Padding is dropped, so whole
// FF bytes at the end of b are not encoded again. More than [MaxLen] digits are
// an error.
func (p *Plain) UnmarshalBinary(b []byte) error {
	if b = trimPadding(b); len(b) > maxBytes {
		n := 2 * len(b)
		if b[len(b)-1]&0xF == filler {
			n--
		}
		return tooMany(n).At(maxBytes)
	}
	*p = Plain(load(b).swapPairs())
	return nil
}

// UnmarshalPadded decodes a field of fixed width that is filled up with FF.
func (p *Plain) UnmarshalPadded(b []byte) error { return p.UnmarshalBinary(b) }

// AppendBinary appends the digits in reading order, with F after an odd number
// of them. It never fails.
func (p Plain) AppendBinary(b []byte) ([]byte, error) { return Digits(p).swapPairs().store(b), nil }

// MarshalBinary returns what [Plain.AppendBinary] appends.
func (p Plain) MarshalBinary() ([]byte, error) { return p.AppendBinary(nil) }

func (d Digits) swapPairs() Digits {
	const low = 0x0F0F0F0F0F0F0F0F
	return Digits{d.lo&low<<4 | d.lo>>4&low, d.hi&low<<4 | d.hi>>4&low}
}
