// Package prose5g holds the files of DF 5G ProSe, which configure proximity
// services in 5GS (TS 31.102 4.4.13).
//
// TS 31.102 defines the data objects of each policy and leaves most of their values
// to TS 24.555, which was not available. Those values are bytes, nil if the object
// is absent, and are listed in [schema.File.Unparsed]. ValidityTimer is five bytes
// read as a big-endian number; that order is unconfirmed, as is that of the durations.
package prose5g
