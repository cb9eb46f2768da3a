package csim

import (
	"github.com/simef/simef/schema"
	"github.com/simef/simef/ust"
)

// ST is EF CSIM_ST, the CSIM service table, which says which features and files the card
// offers (C.S0065-B 5.2.18). The R-UIM file with the same identifier has two bits to a
// service, and other numbers.
//
//simef:file path=CSIM/6F32 name=CSIM_ST structure=transparent sfi=02 size=1.. clause="C.S0065-B 5.2.18"
//simef:file access=PIN,ADM,ADM,ADM mandatory fill=00 unused=never
type ST struct {
	Services ust.Set[Service]
	schema.Frame
}

// EST is EF EST, the table of enabled services (C.S0065-B 5.2.80).
//
//simef:file path=CSIM/6F75 structure=transparent sfi=0F size=1.. clause="C.S0065-B 5.2.80"
//simef:file access=PIN,PIN2,ADM,ADM service=2 fill=00 unused=never
type EST struct {
	Services ust.Set[ESTService]
	schema.Frame
}

func (v *EST) check(c *schema.Checker) {
	for s := range v.Services.All() {
		if !s.IsValid() {
			c.Warnf("services", "service %d is reserved, and its bit should be 0", uint16(s))
		}
	}
}

// ESTService is the number of a service in [EST].
//
//simef:enum prefix=EST
type ESTService uint16

// ESTFDN restricts calls and short messages to the fixed dialling numbers.
const ESTFDN ESTService = 1

// Enabled reports whether s is in force: available in EF CSIM_ST and enabled in
// EF EST.
func (s ESTService) Enabled(available ust.Set[Service], enabled ust.Set[ESTService]) bool {
	return s == ESTFDN && available.Has(ServiceFDN) && enabled.Has(s)
}

// Description says in a few words what s is. It is empty for an unknown service.
func (s ESTService) Description() string {
	if s == ESTFDN {
		return ServiceFDN.Description()
	}
	return ""
}

// Service is the number of a service in [ST]. Clause 5.2.18 makes none depend on
// another.
//
//simef:enum
type Service uint16

// The services, which [Service.Description] explains. 32 and 33 are now reserved.
const (
	ServiceLocalPhonebook            Service = 1
	ServiceFDN                       Service = 2
	ServiceEXT2                      Service = 3 // "ext2"
	ServiceSDN                       Service = 4
	ServiceEXT3                      Service = 5 // "ext3"
	ServiceSMS                       Service = 6
	ServiceSMSP                      Service = 7
	ServiceHRPD                      Service = 8
	ServiceBroadcastSMS              Service = 9
	ServiceSPN                       Service = 10
	ServiceSMSBroadcastDownload      Service = 11
	ServiceSMSPPDownload             Service = 12 // "sms_pp_download"
	ServiceVoiceCallControl          Service = 13
	ServiceSimpleIP                  Service = 14
	ServiceMobileIP                  Service = 15
	ServiceAKA                       Service = 16
	ServiceLCS                       Service = 17
	ServiceBCMCS                     Service = 18
	ServiceMMS                       Service = 19
	ServiceEXT8                      Service = 20 // "ext8"
	ServiceMMSUCP                    Service = 21
	ServiceApplicationAuthentication Service = 22
	ServiceGID1                      Service = 23 // "gid1"
	ServiceGID2                      Service = 24 // "gid2"
	ServiceDCK                       Service = 25
	ServiceCNL                       Service = 26
	ServiceOutgoingCallInfo          Service = 27
	ServiceIncomingCallInfo          Service = 28
	ServiceEXT5                      Service = 29 // "ext5"
	ServiceMMStorage                 Service = 30
	ServiceImage                     Service = 31
	ServiceEST                       Service = 32
	ServiceCCP                       Service = 33
	ServiceSFEUIMID                  Service = 34 // "sf_euimid"
	ServiceMessagingExtensions       Service = 35
	ServiceRootCertificates          Service = 36
	ServiceWAPBrowser                Service = 37
	ServiceJava                      Service = 38
	ServiceReserved39                Service = 39 // "reserved_39"
	ServiceReserved40                Service = 40 // "reserved_40"
	ServiceIPv6                      Service = 41
	ServiceDataCallControl           Service = 42
	ServiceMOSMSControl              Service = 43 // "mo_sms_control"
	ServiceUSSD                      Service = 44
)

// Description says in a few words what s is. It is empty for an unknown service.
func (s Service) Description() string {
	if int(s) < len(serviceDescriptions) {
		return serviceDescriptions[s]
	}
	return ""
}

var serviceDescriptions = [...]string{
	ServiceLocalPhonebook:            "Local phonebook",
	ServiceFDN:                       "Fixed dialling numbers",
	ServiceEXT2:                      "Extension 2, for fixed dialling numbers",
	ServiceSDN:                       "Service dialling numbers",
	ServiceEXT3:                      "Extension 3, for service dialling numbers",
	ServiceSMS:                       "Short message storage",
	ServiceSMSP:                      "Short message parameters",
	ServiceHRPD:                      "High rate packet data",
	ServiceBroadcastSMS:              "Service category program for broadcast SMS",
	ServiceSPN:                       "Home service provider name",
	ServiceSMSBroadcastDownload:      "Data download by SMS broadcast",
	ServiceSMSPPDownload:             "Data download by SMS-PP",
	ServiceVoiceCallControl:          "Call control for voice services",
	ServiceSimpleIP:                  "Packet data by Simple IP",
	ServiceMobileIP:                  "Packet data by Mobile IP",
	ServiceAKA:                       "Authentication and key agreement",
	ServiceLCS:                       "IP-based location services",
	ServiceBCMCS:                     "Broadcast and multicast service",
	ServiceMMS:                       "Multimedia messaging service",
	ServiceEXT8:                      "Extension 8, for MMS notifications",
	ServiceMMSUCP:                    "MMS user connectivity parameters",
	ServiceApplicationAuthentication: "Application authentication",
	ServiceGID1:                      "Group identifier level 1",
	ServiceGID2:                      "Group identifier level 2",
	ServiceDCK:                       "Depersonalisation control keys",
	ServiceCNL:                       "Co-operative network list",
	ServiceOutgoingCallInfo:          "Outgoing call information",
	ServiceIncomingCallInfo:          "Incoming call information",
	ServiceEXT5:                      "Extension 5, for call information",
	ServiceMMStorage:                 "Multimedia storage",
	ServiceImage:                     "Images (EF IMG)",
	ServiceEST:                       "Reserved; once the enabled services table",
	ServiceCCP:                       "Reserved; once capability configuration parameters",
	ServiceSFEUIMID:                  "The EUIMID is that of EF SF_EUIMID",
	ServiceMessagingExtensions:       "Messaging and 3GPD extensions",
	ServiceRootCertificates:          "Root certificates",
	ServiceWAPBrowser:                "WAP browser",
	ServiceJava:                      "Java",
	ServiceReserved39:                "Reserved for the CDMA Development Group",
	ServiceReserved40:                "Reserved for the CDMA Development Group",
	ServiceIPv6:                      "IPv6",
	ServiceDataCallControl:           "Call control for data services",
	ServiceMOSMSControl:              "Call control for mobile originated SMS",
	ServiceUSSD:                      "Data download and call control for USSD",
}
