// Package ust holds the service tables of a card as sets of named, typed services.
//
// A [Set] has one bit for each service. Set[Service] is the content of EF UST
// and Set[ESTService] that of EF EST; [Check], [CheckEST] and [CheckISIM] apply
// the rules of TS 31.102 to them. A [TwoBitSet] is the older table of TS 51.011.
//
// Any other table needs only its own type of service: see [Number].
package ust
