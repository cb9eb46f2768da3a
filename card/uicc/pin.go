package uicc

import (
	"github.com/simef/simef/apdu"
	"github.com/simef/simef/fcp"
)

// replaceByUniversalPIN is a P1 of DISABLE PIN (TS 102 221 table 11.16).
const replaceByUniversalPIN = 0x80 | byte(fcp.KeyUniversalPIN)

// presentKey is VERIFY, CHANGE, DISABLE, ENABLE and UNBLOCK PIN (TS 102 221 11.1.9 to 11.1.13).
func (r *request) presentKey() apdu.Status {
	old, refusal := r.addressedKey()
	if refusal != apdu.StatusOK {
		return refusal
	}
	k := old
	right, tries, size := k.Value, &k.tries, apdu.KeySize
	switch r.Instruction {
	case apdu.InsChangePIN:
		size *= 2
	case apdu.InsUnblockPIN:
		right, tries, size = k.Unblock, &k.unblockTries, 2*size
	}
	asksForTries := r.Instruction == apdu.InsVerifyPIN || r.Instruction == apdu.InsUnblockPIN
	switch {
	case len(r.Data) == 0 && asksForTries && !r.isGSM():
		return apdu.StatusTriesLeft | apdu.Status(*tries)
	case len(r.Data) != size:
		return apdu.StatusWrongLength
	case *tries == 0:
		return apdu.StatusKeyBlocked
	case !k.admits(r.Instruction):
		return apdu.StatusDataInvalidated
	}

	// The length is right, so neither key fails. The last is the new one, if there are two.
	presented, _ := apdu.KeyFromBytes(r.Data[:apdu.KeySize])
	last, _ := apdu.KeyFromBytes(r.Data[size-apdu.KeySize:])
	if !right.IsZero() && !right.Equal(presented) {
		*tries--
		k.verified = k.verified && k.tries > 0
		r.setKey(k)
		return apdu.StatusTriesLeft | apdu.Status(*tries)
	}
	k.tries, k.verified = keyTries, true
	switch r.Instruction {
	case apdu.InsVerifyPIN:
		if k.Value.IsZero() {
			return apdu.StatusOK // there is nothing to remember
		}
	case apdu.InsChangePIN:
		k.Value = last
	case apdu.InsDisablePIN:
		k.Disabled, k.replaced = true, r.P1 == replaceByUniversalPIN
	case apdu.InsEnablePIN:
		k.Disabled, k.replaced = false, false
	case apdu.InsUnblockPIN:
		k.Value, k.unblockTries, k.Disabled, k.replaced = last, unblockTries, false, false
	}
	if k.Disabled != old.Disabled {
		if refusal := r.recordSwitch(k); refusal != apdu.StatusOK {
			return refusal
		}
	}
	r.setKey(k)
	return apdu.StatusOK
}

// addressedKey checks P1 and P2, and returns the key that P2 names.
func (r *request) addressedKey() (keyState, apdu.Status) {
	const reservedBits = 0x60 // table 11.15
	reference := fcp.KeyReference(r.P2)
	if r.isGSM() {
		reference = gsmKey(r.Instruction, r.P2)
	}
	replaces := r.Instruction == apdu.InsDisablePIN && r.P1 == replaceByUniversalPIN && !r.isGSM()
	if r.P1 != 0 && !replaces || reference == 0 || reference&reservedBits != 0 || replaces && !isApplicationPIN(reference) {
		return keyState{}, apdu.StatusWrongParameters
	}
	k, exists := r.key(reference)
	if exists && replaces {
		_, exists = r.key(fcp.KeyUniversalPIN)
	}
	switch {
	case !exists || isADM(reference) && r.Instruction == apdu.InsUnblockPIN && k.Unblock.IsZero():
		return k, apdu.StatusDataNotFound
	case isADM(reference) && (r.Instruction == apdu.InsDisablePIN || r.Instruction == apdu.InsEnablePIN):
		return k, apdu.StatusFunctionNotSupported
	}
	return k, apdu.StatusOK
}

// admits reports whether a command suits a key that is on or off as k is.
func (k keyState) admits(i apdu.Instruction) bool {
	switch i {
	case apdu.InsEnablePIN:
		return k.Disabled
	case apdu.InsUnblockPIN:
		return true
	case apdu.InsVerifyPIN:
		return !k.Disabled || k.Value.IsZero()
	}
	return !k.Disabled
}
