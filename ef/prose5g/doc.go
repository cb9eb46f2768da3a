// Package prose5g holds the files of DF 5G ProSe, which configure proximity
// services in 5GS (TS 31.102 4.4.13).
//
// TS 31.102 defines the data objects of each policy, and TS 24.555 their values. A
// policy has each such value twice: as bytes, which are nil if the object is absent,
// and in the field of the same name in Parsed. Edit either one. Encoding uses
// Parsed.Fingerprint, which decoding sets, to find the one that changed, and fails if both
// changed and disagree. To build a policy, set only one of the two.
//
// Most values start with a length of two bytes, which the parsed types leave out. No
// example confirms that cards keep this length inside a data object, so a value
// without it is read too. A value that fits neither reading has no parsed form.
//
// Each ValidityTimer is the time at which a policy expires, in seconds since the
// start of 1970 UTC. Figures are those of TS 24.555 V18.3.0.
package prose5g
