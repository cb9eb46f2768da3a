package uicc

import (
	"cmp"
	"slices"

	"github.com/simef/simef/apdu"
)

// heldResponse is what the next command can fetch with GET RESPONSE.
type heldResponse struct {
	apdu.Response
	channel    int
	afterReset bool // a GSM terminal may then fetch the MF's response (TS 51.011 9.2.18)
}

// isWhole reports whether the response is free of the rules of T=0, which has no
// extended lengths.
func (r *request) isWhole() bool { return r.options.WholeAnswers || r.Extended }

// le returns the most bytes that the response may have. T=0 sends no Le as 00.
func (r *request) le() int {
	if r.Extended {
		return cmp.Or(r.Le, apdu.MaxExtendedLe)
	}
	return cmp.Or(r.Le, apdu.MaxLe)
}

// wantsAll reports whether Le asks for whatever there is, rather than for a number of bytes.
func (r *request) wantsAll() bool {
	return r.le() == apdu.MaxExtendedLe || r.le() == apdu.MaxLe && !r.Extended
}

// deliver fits a whole response to the protocol (TS 102 221 7.3.1.1.5, TS 51.011 9.1).
func (r *request) deliver(response apdu.Response) apdu.Response {
	size, le := len(response.Data), r.le()
	switch {
	case size == 0 || r.isWhole() && size <= le:
		return response
	case len(r.Data) > 0 && !r.isWhole():
		return r.hold(response)
	case size == le:
		return response
	case size < le:
		return status(r.wrongLe(size))
	}
	first := slices.Clip(response.Data[:le]) // the status word must not overwrite the rest
	if r.isGSM() {
		return apdu.Response{Data: first, Status: response.Status}
	}
	r.held = heldResponse{Response: apdu.Response{Data: response.Data[le:], Status: response.Status}, channel: r.Class.Channel()}
	return apdu.Response{Data: first, Status: withLength(apdu.StatusBytesAvailable, size-le)}
}

// hold keeps a response for GET RESPONSE, and announces it. A warning takes the place
// of the announcement (TS 102 221 C.1.7).
func (r *request) hold(response apdu.Response) apdu.Response {
	r.held = heldResponse{Response: response, channel: r.Class.Channel()}
	switch {
	case r.isGSM():
		return status(withLength(apdu.StatusGSMBytesAvailable, len(response.Data)))
	case response.Status.Warning():
		r.held.Status = apdu.StatusOK
		return status(response.Status)
	}
	return status(withLength(apdu.StatusBytesAvailable, len(response.Data)))
}

// wrongLe tells a T=0 terminal the length that it should have asked for.
func (r *request) wrongLe(right int) apdu.Status {
	if r.isGSM() {
		return withLength(apdu.StatusWrongLength, right)
	}
	return withLength(apdu.StatusWrongLe, right)
}

// withLength puts a length in SW2, where 00 stands for 256 or more.
func withLength(s apdu.Status, length int) apdu.Status {
	return s | apdu.Status(min(length, apdu.MaxLe)&0xFF)
}

// getResponse is GET RESPONSE (TS 102 221 12.1.1). Table 10.5 gives it class 0X, but it
// also takes 8X, since pySim repeats the class of the command before.
func (r *request) getResponse(held heldResponse) apdu.Response {
	if held.afterReset && r.isGSM() {
		held.Response = r.describe(r.file(mfPath))
	}
	switch {
	case r.P1 != 0 || r.P2 != 0:
		return status(apdu.StatusWrongParameters)
	case len(r.Data) > 0:
		return status(apdu.StatusWrongLength)
	case len(held.Data) == 0 || held.channel != r.Class.Channel():
		return status(apdu.StatusTechnicalProblem)
	}
	response := r.deliver(held.Response)
	if len(response.Data) == 0 {
		r.held = held // the terminal will ask again with the right length
	}
	return response
}
