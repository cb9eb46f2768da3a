// Package nas holds the values of the non-access stratum that several elementary
// files store: access point names, temporary identities, network slices, timers
// and security algorithms (TS 24.008, TS 24.301 and TS 24.501).
//
// Each type codes the value part of its information element, without identifier
// or length unless its comment says otherwise. A decoded value encodes to the same
// bytes, directly or through JSON.
package nas
