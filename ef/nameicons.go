package ef

import "github.com/simef/simef/schema"

// IconQualifier says how an icon goes with the name that it stands for.
//
//simef:enum prefix=Icon
type IconQualifier uint8

// The qualifiers.
const (
	IconSelfExplanatory IconQualifier = 1 // shown in place of the name
	IconWithName        IconQualifier = 2 // shown beside the name
)

// IconURI is an icon at a URI on the card.
type IconURI struct {
	Qualifier IconQualifier
	URI       string
}

// IconImage is an icon that EF IMG describes.
type IconImage struct {
	Qualifier IconQualifier
	Record    uint8 `ef:"range=1..254"` // of EF IMG
}

// Icon is a link to an icon (TS 31.102 4.2.88). Exactly one field is set.
//
//simef:choice
type Icon struct {
	URI     *IconURI        `ef:"tag=80,optional"`
	Image   *IconImage      `ef:"tag=81,optional"`
	Unknown []schema.Object `ef:"unknown"`
}

// SPNI is EF SPNI, the icons for the service provider name (TS 31.102 4.2.88).
//
//simef:file path=USIM/6FDE structure=transparent size=1.. clause="TS 31.102 4.2.88"
//simef:file access=ALW,ADM,ADM,ADM service=78 default=00(FF) unused=00(FF)
type SPNI struct {
	Icons []Icon // the terminal picks one
	schema.Frame
}

// PNNI is a record of EF PNNI, the icons for the same record of [PNN] (TS 31.102 4.2.89).
// It has the fields of [SPNI].
//
//simef:file path=USIM/6FDF structure=linear_fixed size=1.. clause="TS 31.102 4.2.89"
//simef:file access=ALW,ADM,ADM,ADM service=79 default=00(FF)
type PNNI SPNI
