package saip

import (
	"strings"

	"github.com/simef/simef/internal/fault"
)

// Algorithm is a function that authenticates the subscriber.
type Algorithm uint8

// The algorithms.
const (
	Milenage      Algorithm = 1 // TS 35.206
	TUAK          Algorithm = 2 // TS 35.231
	TestAlgorithm Algorithm = 3 // TS 34.108 8.1.2
)

var algorithmNames = [...]string{Milenage: "milenage", TUAK: "tuak", TestAlgorithm: "usim_test_algorithm"}

// String returns the algorithm's name, such as "milenage", or its number if it has none.
func (a Algorithm) String() string { return nameOf(algorithmNames[:], int(a)) }

// AKA is the authentication parameters of one application. Its other members, such as the
// sequence numbers and Milenage's constants, are kept as they are.
type AKA struct {
	// Application is the path of the application: "USIM", "ISIM", or an AID in hex. It
	// cannot be changed.
	Application string
	// SharedWith, if not empty, is the application whose parameters this one uses. The
	// other fields are then zero, and none can be changed.
	SharedWith string

	Algorithm Algorithm
	Options   uint8  // the member algorithmOptions, as it is coded
	K         Secret // 16 bytes, or for TUAK 16 or 32
	OPc       Secret // 16 bytes, or for TUAK the 32 of TOPc; the test algorithm ignores it
}

const (
	tagMapping    = 0xA0 // the choices of algoConfiguration
	tagParameters = 0xA1

	tagMappingSource = 0x81

	tagAlgorithm = 0x80 // the members of AlgoParameter
	tagOptions   = 0x81
	tagK         = 0x82
	tagOPc       = 0x83

	shortKey   = 16
	longKey    = 32
	maxKeySize = 256
)

func (s *source) readAKA(e *element) error {
	a := AKA{Application: visiblePath(s.directory[inADF])}
	mapping, o := e.child(tagBody).child(tagMapping), e.child(tagBody).child(tagParameters)
	switch {
	case mapping.exists():
		aid, err := mapping.sized(tagMappingSource, "the source of the parameters", 5, 16)
		if err != nil {
			return err
		}
		a.SharedWith = hexOf(string(aid))
		if path, _ := applicationOf(string(aid)); s.entryAt(path) != nil && s.entryAt(path).aid == string(aid) {
			a.SharedWith = path
		}
	case o.exists():
		if err := a.read(o); err != nil {
			return err
		}
	case e.child(tagBody).exists():
		s.note("%s has parameters of an unknown form; they are kept as they are", e)
		return nil
	default:
		return fault.Invalid("the parameters are missing")
	}
	s.aka = append(s.aka, located[AKA]{a, e, o.start})
	return nil
}

// visiblePath returns a path without the mark of a further application.
func visiblePath(path string) string { return strings.Replace(path, furtherMark, "", 1) }

func (a *AKA) read(o object) error {
	algorithm, err := o.uint8(tagAlgorithm, "the algorithm", required)
	if err != nil {
		return err
	}
	options, err := o.sized(tagOptions, "the algorithm's options", 1, 1)
	if err != nil {
		return err
	}
	k, err := o.sized(tagK, "K", 0, maxKeySize)
	if err != nil {
		return err
	}
	opc, err := o.sized(tagOPc, "OPc", 0, maxKeySize)
	a.Algorithm, a.Options, a.K, a.OPc = Algorithm(algorithm), options[0], NewSecret(k), NewSecret(opc)
	return err
}

func (a AKA) equal(b AKA) bool {
	return a.Application == b.Application && a.SharedWith == b.SharedWith &&
		a.Algorithm == b.Algorithm && a.Options == b.Options && a.K.Equal(b.K) && a.OPc.Equal(b.OPc)
}

// write puts a into the parameters n, which hold old.
func (a AKA) write(n *node, old AKA) error {
	if a.Application != old.Application || a.SharedWith != "" || old.SharedWith != "" {
		return fault.Invalid("which application has or shares the parameters cannot be changed").In(old.name())
	}
	if field, problem := a.problem(); problem != "" {
		return fault.Invalid("%s", problem).In(a.name() + "." + field)
	}
	n.set(tagAlgorithm, integerBytes(int(a.Algorithm)))
	n.set(tagOptions, []byte{a.Options})
	n.set(tagK, a.K.Bytes())
	n.set(tagOPc, a.OPc.Bytes())
	return nil
}

func (a AKA) name() string { return qualify(a.Application, "aka") }

// problem says which key, if any, has the wrong size for the algorithm.
func (a AKA) problem() (field, problem string) {
	k, opc := a.K.Len(), a.OPc.Len()
	switch {
	case a.Algorithm == TUAK && k != shortKey && k != longKey:
		return "k", "TUAK needs a K of 16 or 32 bytes, not " + fault.Count(k, "byte")
	case a.Algorithm == TUAK && opc != longKey:
		return "opc", "TUAK needs a TOPc of 32 bytes, not " + fault.Count(opc, "byte")
	case (a.Algorithm == Milenage || a.Algorithm == TestAlgorithm) && k != shortKey:
		return "k", "this algorithm needs a K of 16 bytes, not " + fault.Count(k, "byte")
	case a.Algorithm == Milenage && opc != shortKey:
		return "opc", "Milenage needs an OPc of 16 bytes, not " + fault.Count(opc, "byte")
	}
	return "", ""
}
