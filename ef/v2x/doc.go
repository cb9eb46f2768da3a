// Package v2x holds the files of DF V2X, which configure vehicle-to-everything
// communication (TS 31.102 4.6.5).
//
// TS 31.102 defines the data objects of each policy and leaves their values to
// TS 24.588, which was not available. Those values are bytes, nil if the object is
// absent, and are listed in [schema.File.Unparsed]. ValidityTimer is unconfirmed: it
// is read as a big-endian number of five bytes, the length that it has in DF A2X.
package v2x
