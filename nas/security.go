package nas

// NoKey is the key set identifier which says that no key is available (TS 24.301
// 9.9.3.21).
const NoKey = 7

// Algorithm is the number of a ciphering or integrity algorithm: 2 is 128-EEA2,
// 128-EIA2, 128-5G-EA2 or 128-5G-IA2, by where it stands. 4 to 7 have no names.
//
//simef:enum open
type Algorithm uint8

// The algorithms (TS 33.401 5.1.3.2 and 5.1.4.2).
const (
	AlgorithmNull   Algorithm = 0
	AlgorithmSNOW3G Algorithm = 1 // "snow3g"
	AlgorithmAES    Algorithm = 2
	AlgorithmZUC    Algorithm = 3
)

// Algorithms is the NAS security algorithms of EPS (TS 24.301 9.9.3.23).
//
//simef:codec clause="TS 24.301 9.9.3.23"
type Algorithms struct {
	Ciphering Algorithm `ef:"b7-b5"`
	Integrity Algorithm `ef:"b3-b1"`
	RFU       uint8     `ef:"rfu"`
}

// Algorithms5G is the NAS security algorithms of 5GS (TS 24.501 9.11.3.34).
//
//simef:codec clause="TS 24.501 9.11.3.34"
type Algorithms5G struct {
	Ciphering Algorithm `ef:"b8-b5,range=0..7"`
	Integrity Algorithm `ef:"b4-b1,range=0..7"`
}
