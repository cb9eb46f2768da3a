package plmn

import "github.com/simef/simef/internal/fault"

// sizeError reports input of the wrong length. It builds its fault on demand,
// since a call to do so would keep the decoders from being inlined.
type sizeError struct{ got, want int }

func (e sizeError) Error() string { return e.Unwrap().Error() }

func (e sizeError) Unwrap() error {
	if e.got < e.want {
		return fault.Short("%s, need %d", fault.Count(e.got, "byte"), e.want)
	}
	return fault.TooLong("%d bytes, %d more than %d", e.got, e.got-e.want, e.want)
}
