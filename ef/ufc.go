package ef

import (
	"github.com/simef/simef/schema"
	"github.com/simef/simef/ust"
)

// UFC is EF UFC, the SIM toolkit (STK) facilities that only the modem may provide, and not
// its host (TS 31.102 4.2.93).
//
// The default is the 30 bytes of V17.10.0 annex E. The text of V18.5.0 has two zero
// bytes fewer, which moves its last bit to one that is reserved.
//
//simef:file path=USIM/6FE6 structure=transparent size=1.. clause="TS 31.102 4.2.93"
//simef:file access=ALW,ADM,ADM,ADM fill=00 unused=never
//simef:file default=801E60C01E900080040000000000000000F0000000004000000000000080(00)
type UFC struct {
	Facilities ust.Set[Facility]
	schema.Frame
}

// Facility is the number of a bit in the TERMINAL PROFILE of TS 31.111 5.2. Bit b1
// of byte 1 is 1, and b1 of byte 2 is 9.
//
//simef:enum open
type Facility uint16

// The facilities of TS 102 223 5.2 and TS 31.111 5.2, up to b1 of byte 32, in
// one group for each byte. Bits that are part of a number have no name, nor have
// those that repeat a facility: 7, 8, 11, 13 and 64 go with call control, for
// example. LocalInfo is the command PROVIDE LOCAL INFORMATION.
const (
	FacilityProfileDownload       Facility = 1
	FacilitySMSPPDownload         Facility = 2 // "sms_pp_download"
	FacilityCellBroadcastDownload Facility = 3
	FacilityMenuSelection         Facility = 4
	FacilityTimerExpiration       Facility = 6

	FacilityCommandResult Facility = 9
	FacilityCallControl   Facility = 10
	FacilityMOSMSControl  Facility = 12 // "mo_sms_control"
	FacilityUCS2Entry     Facility = 14 // "ucs2_entry"
	FacilityUCS2Display   Facility = 15 // "ucs2_display"

	FacilityDisplayText  Facility = 17
	FacilityGetInkey     Facility = 18
	FacilityGetInput     Facility = 19
	FacilityMoreTime     Facility = 20
	FacilityPlayTone     Facility = 21
	FacilityPollInterval Facility = 22
	FacilityPollingOff   Facility = 23
	FacilityRefresh      Facility = 24

	FacilitySelectItem       Facility = 25
	FacilitySendShortMessage Facility = 26
	FacilitySendSS           Facility = 27
	FacilitySendUSSD         Facility = 28
	FacilitySetUpCall        Facility = 29
	FacilitySetUpMenu        Facility = 30
	FacilityLocalInfo        Facility = 31
	FacilityLocalInfoNMR     Facility = 32

	FacilitySetUpEventList        Facility = 33
	FacilityEventMTCall           Facility = 34
	FacilityEventCallConnected    Facility = 35
	FacilityEventCallDisconnected Facility = 36
	FacilityEventLocationStatus   Facility = 37
	FacilityEventUserActivity     Facility = 38
	FacilityEventIdleScreen       Facility = 39
	FacilityEventCardReaderStatus Facility = 40

	FacilityEventLanguageSelection  Facility = 41
	FacilityEventBrowserTermination Facility = 42
	FacilityEventDataAvailable      Facility = 43
	FacilityEventChannelStatus      Facility = 44
	FacilityEventAccessTechnology   Facility = 45
	FacilityEventDisplayParameters  Facility = 46
	FacilityEventLocalConnection    Facility = 47
	FacilityEventSearchMode         Facility = 48

	FacilityPowerOnCard         Facility = 49
	FacilityPowerOffCard        Facility = 50
	FacilityPerformCardAPDU     Facility = 51
	FacilityGetReaderStatus     Facility = 52
	FacilityGetReaderIdentifier Facility = 53

	FacilityTimerStartStop    Facility = 57
	FacilityTimerValue        Facility = 58
	FacilityLocalInfoTime     Facility = 59
	FacilitySetUpIdleModeText Facility = 61
	FacilityRunATCommand      Facility = 62

	FacilitySendDTMF                  Facility = 66
	FacilityLocalInfoLanguage         Facility = 68
	FacilityLocalInfoTimingAdvance    Facility = 69
	FacilityLanguageNotification      Facility = 70
	FacilityLaunchBrowser             Facility = 71
	FacilityLocalInfoAccessTechnology Facility = 72

	FacilitySoftKeysSelectItem Facility = 73
	FacilitySoftKeysSetUpMenu  Facility = 74

	FacilityOpenChannel           Facility = 89
	FacilityCloseChannel          Facility = 90
	FacilityReceiveData           Facility = 91
	FacilitySendData              Facility = 92
	FacilityGetChannelStatus      Facility = 93
	FacilityServiceSearch         Facility = 94
	FacilityGetServiceInformation Facility = 95
	FacilityDeclareService        Facility = 96

	FacilityBearerCSD       Facility = 97
	FacilityBearerGPRS      Facility = 98
	FacilityBearerBluetooth Facility = 99
	FacilityBearerIrDA      Facility = 100 // "bearer_irda"
	FacilityBearerRS232     Facility = 101 // "bearer_rs232"

	FacilityNoDisplay    Facility = 110
	FacilityNoKeypad     Facility = 111
	FacilityScreenSizing Facility = 112

	FacilityVariableSizeFonts Facility = 120

	FacilityDisplayResize  Facility = 121
	FacilityTextWrapping   Facility = 122
	FacilityTextScrolling  Facility = 123
	FacilityTextAttributes Facility = 124

	FacilityTCPRemoteClient Facility = 129
	FacilityUDPRemoteClient Facility = 130
	FacilityTCPServer       Facility = 131
	FacilityTCPLocalClient  Facility = 132
	FacilityUDPLocalClient  Facility = 133
	FacilityDirectChannel   Facility = 134
	FacilityBearerEUTRAN    Facility = 135
	FacilityBearerHSDPA     Facility = 136

	FacilityDisplayTextTimeout  Facility = 137
	FacilityGetInkeyHelp        Facility = 138
	FacilityBearerUSB           Facility = 139
	FacilityGetInkeyTimeout     Facility = 140
	FacilityLocalInfoESN        Facility = 141
	FacilityCallControlGPRS     Facility = 142
	FacilityLocalInfoIMEISV     Facility = 143
	FacilityLocalInfoSearchMode Facility = 144

	FacilityBrowserWML   Facility = 161
	FacilityBrowserXHTML Facility = 162
	FacilityBrowserHTML  Facility = 163
	FacilityBrowserCHTML Facility = 164

	FacilityBearerUTRANExtended Facility = 169
	FacilityLocalInfoBattery    Facility = 170
	FacilityPlayMelody          Facility = 171
	FacilityMultimediaCall      Facility = 172
	FacilityGBA                 Facility = 173
	FacilityRetrieveMMS         Facility = 174
	FacilitySubmitMMS           Facility = 175
	FacilityDisplayMMS          Facility = 176

	FacilitySetFrames                     Facility = 177
	FacilityGetFramesStatus               Facility = 178
	FacilityMMSNotificationDownload       Facility = 179
	FacilityRefreshAlphaIdentifier        Facility = 180
	FacilityGeographicalLocationReporting Facility = 181
	FacilityLocalInfoMEID                 Facility = 182
	FacilityLocalInfoNMRUTRAN             Facility = 183 // "local_info_nmr_utran"
	FacilityUSSDDownload                  Facility = 184

	FacilityEventBrowsingStatus         Facility = 193
	FacilityEventMMSTransferStatus      Facility = 194
	FacilityEventFrameInformation       Facility = 195
	FacilityEventWLANAccessStatus       Facility = 196
	FacilityEventNetworkRejection       Facility = 197
	FacilityEventHCIConnectivity        Facility = 198
	FacilityEventNetworkRejectionEUTRAN Facility = 199
	FacilityMultipleAccessTechnologies  Facility = 200

	FacilityEventCSGCellSelection Facility = 201
	FacilityEventContactlessState Facility = 202

	FacilityAlignLeft   Facility = 217
	FacilityAlignCentre Facility = 218
	FacilityAlignRight  Facility = 219
	FacilityFontNormal  Facility = 220
	FacilityFontLarge   Facility = 221
	FacilityFontSmall   Facility = 222

	FacilityStyleNormal        Facility = 225
	FacilityStyleBold          Facility = 226
	FacilityStyleItalic        Facility = 227
	FacilityStyleUnderlined    Facility = 228
	FacilityStyleStrikethrough Facility = 229
	FacilityForegroundColour   Facility = 230
	FacilityBackgroundColour   Facility = 231

	FacilityBearerWLAN                  Facility = 233
	FacilityLocalInfoWSID               Facility = 234
	FacilityTerminalApplications        Facility = 235
	FacilitySteeringOfRoaming           Facility = 236
	FacilityActivate                    Facility = 237
	FacilityGeographicalLocationRequest Facility = 238
	FacilityLocalInfoBroadcast          Facility = 239
	FacilitySteeringOfRoamingWLAN       Facility = 240

	FacilityContactlessStateChanged Facility = 241
	FacilityCSGCellDiscovery        Facility = 242
	FacilityServerModeConfirmation  Facility = 243
	FacilityIMSCommunicationControl Facility = 244
	FacilityModemInterface          Facility = 245
	FacilityEventIncomingIMSData    Facility = 246
	FacilityEventIMSRegistration    Facility = 247
	FacilityContainers              Facility = 248

	FacilityBearerIMS Facility = 249
)
