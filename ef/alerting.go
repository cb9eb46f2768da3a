package ef

import (
	"github.com/simef/simef/alpha"
	"github.com/simef/simef/schema"
)

// PriorityLevels is a set of the priority levels of eMLPP, from A, the highest, to 4.
//
//simef:flags prefix=Priority
type PriorityLevels uint8

// The priority levels.
const (
	PriorityLevelA PriorityLevels = 1 << iota // "level_a"
	PriorityLevelB                            // "level_b"
	PriorityLevel0                            // "level_0"
	PriorityLevel1                            // "level_1"
	PriorityLevel2                            // "level_2"
	PriorityLevel3                            // "level_3"
	PriorityLevel4                            // "level_4"
)

// EMLPP is EF eMLPP, the subscription to call priorities: enhanced multi-level precedence
// and pre-emption (TS 31.102 4.2.39).
//
//simef:file name=eMLPP path=USIM/6FB5 structure=transparent size=2 clause="TS 31.102 4.2.39"
//simef:file access=PIN,ADM,ADM,ADM service=24
type EMLPP struct {
	Subscribed    PriorityLevels
	FastCallSetup PriorityLevels
	schema.Frame
}

func (v *EMLPP) check(c *schema.Checker) {
	if v.Subscribed&(PriorityLevelA|PriorityLevelB) != 0 {
		c.Warnf("subscribed", "levels A and B cannot be subscribed to")
	}
}

// AAeM is EF AaeM, the eMLPP calls that the terminal answers by itself
// (TS 31.102 4.2.40).
//
//simef:file name=AaeM path=USIM/6FB6 structure=transparent size=1 clause="TS 31.102 4.2.40"
//simef:file access=PIN,PIN,ADM,ADM service=25 default=00
type AAeM struct {
	AutoAnswer PriorityLevels
	schema.Frame
}

// AlertingPattern is the category of an incoming call (TS 24.008 10.5.4.26).
//
//simef:enum prefix=Alerting
type AlertingPattern uint8

// The patterns. There is no fourth.
const (
	AlertingPattern1 AlertingPattern = 0 // "pattern_1"
	AlertingPattern2 AlertingPattern = 1 // "pattern_2"
	AlertingPattern3 AlertingPattern = 2 // "pattern_3"
	AlertingPattern5 AlertingPattern = 4 // "pattern_5"
	AlertingPattern6 AlertingPattern = 5 // "pattern_6"
	AlertingPattern7 AlertingPattern = 6 // "pattern_7"
	AlertingPattern8 AlertingPattern = 7 // "pattern_8"
	AlertingPattern9 AlertingPattern = 8 // "pattern_9"
	AlertingNone     AlertingPattern = 0xFF
)

// NIA is a record of EF NIA, the text for one of the network's indications of
// alerting (TS 31.102 4.2.72).
//
//simef:file path=USIM/6FD3 structure=linear_fixed size=1.. clause="TS 31.102 4.2.72"
//simef:file access=PIN,ADM,ADM,ADM service=56 default=(FF)
type NIA struct {
	Category AlertingPattern
	Name     alpha.Text
	schema.Frame
}
