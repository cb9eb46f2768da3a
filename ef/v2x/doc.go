// Package v2x holds the files of DF V2X, which configure vehicle-to-everything
// communication (TS 31.102 4.6.5).
//
// TS 31.102 defines the data objects of the two policies, and TS 24.588 their values.
// A policy has each value twice: as bytes, which are nil if the object is absent, and
// in the field of the same name in Parsed. Edit either one. Encoding uses
// Parsed.Fingerprint, which decoding sets, to find the one that changed, and fails if both
// changed and disagree. To build a policy, set only one of the two. An edit of a parsed
// form also sets the object's bit in Indicators, if it has one.
//
// Each value starts with a length of two bytes, which the parsed types leave out. No
// example confirms that cards keep this length inside a data object, so a value
// without it is read too. A value that fits neither reading has no parsed form.
//
// Each ValidityTimer is the time at which a policy expires, in seconds since the start
// of 1970 UTC. Fields called Services hold V2X service identifiers, which are the
// ITS-AIDs of ISO TS 17419. Figures are those of TS 24.588 V18.0.0.
package v2x
