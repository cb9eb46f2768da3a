package prl

// BandClass is a CDMA band class (3GPP2 C.S0057). The values are those of
// Wireshark's ANSI dissectors.
//
//simef:enum prefix=Band
type BandClass uint8

// The band classes.
const (
	BandCellular800     BandClass = 0 // "cellular_800"
	BandPCS1900         BandClass = 1
	BandTACS            BandClass = 2
	BandJTACS           BandClass = 3
	BandKoreanPCS       BandClass = 4
	BandNMT450          BandClass = 5
	BandIMT2000         BandClass = 6 // 2 GHz
	BandUpper700        BandClass = 7 // "upper_700"
	BandDCS1800         BandClass = 8
	BandGSM900          BandClass = 9
	BandSecondary800    BandClass = 10 // "secondary_800"
	BandPAMR400         BandClass = 11
	BandPAMR800         BandClass = 12
	BandExtension2500   BandClass = 13 // "extension_2500"
	BandUSPCS1900       BandClass = 14 // "us_pcs1900"
	BandAWS             BandClass = 15
	BandUS2500          BandClass = 16
	BandUS2500Forward   BandClass = 17 // forward link only
	BandPublicSafety700 BandClass = 18 // "public_safety_700"
	BandLower700        BandClass = 19 // "lower_700"
)

// RoamingIndicator is what a handset shows on a system. Zero means roaming, not
// home. Values 3 to 12 are unconfirmed: only 1xBTS names them. Operators use
// further values, which are kept as numbers.
//
//simef:enum prefix=Roaming open
type RoamingIndicator uint8

// The standard roaming indicators.
const (
	RoamingOn                 RoamingIndicator = 0 // roaming
	RoamingOff                RoamingIndicator = 1 // home
	RoamingFlashing           RoamingIndicator = 2
	RoamingOutOfNeighbourhood RoamingIndicator = 3
	RoamingOutOfBuilding      RoamingIndicator = 4
	RoamingPreferredSystem    RoamingIndicator = 5
	RoamingAvailableSystem    RoamingIndicator = 6
	RoamingAlliancePartner    RoamingIndicator = 7
	RoamingPremiumPartner     RoamingIndicator = 8
	RoamingFullService        RoamingIndicator = 9
	RoamingPartialService     RoamingIndicator = 10
	RoamingBannerOn           RoamingIndicator = 11
	RoamingBannerOff          RoamingIndicator = 12
)
