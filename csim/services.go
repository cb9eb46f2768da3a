package csim

import (
	"github.com/simef/simef/internal/codec"
	"github.com/simef/simef/schema"
	"github.com/simef/simef/ust"
)

// ST is EF CSIM_ST, the table of available services (C.S0065-B 5.2.18). The R-UIM
// file with the same identifier has two bits to a service, and other numbers.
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

func (v *EST) check(c *codec.Checker) {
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

// The services.
const (
	ServiceLocalPhonebook            Service = 1  // Local phonebook
	ServiceFDN                       Service = 2  // Fixed dialling numbers
	ServiceEXT2                      Service = 3  // "ext2" Extension 2, for fixed dialling numbers
	ServiceSDN                       Service = 4  // Service dialling numbers
	ServiceEXT3                      Service = 5  // "ext3" Extension 3, for service dialling numbers
	ServiceSMS                       Service = 6  // Short message storage
	ServiceSMSP                      Service = 7  // Short message parameters
	ServiceHRPD                      Service = 8  // High rate packet data
	ServiceBroadcastSMS              Service = 9  // Service category program for broadcast SMS
	ServiceSPN                       Service = 10 // Home service provider name
	ServiceSMSBroadcastDownload      Service = 11 // Data download by SMS broadcast
	ServiceSMSPPDownload             Service = 12 // "sms_pp_download" Data download by SMS-PP
	ServiceVoiceCallControl          Service = 13 // Call control for voice services
	ServiceSimpleIP                  Service = 14 // Packet data by Simple IP
	ServiceMobileIP                  Service = 15 // Packet data by Mobile IP
	ServiceAKA                       Service = 16 // Authentication and key agreement
	ServiceLCS                       Service = 17 // IP-based location services
	ServiceBCMCS                     Service = 18 // Broadcast and multicast service
	ServiceMMS                       Service = 19 // Multimedia messaging service
	ServiceEXT8                      Service = 20 // "ext8" Extension 8, for MMS notifications
	ServiceMMSUCP                    Service = 21 // MMS user connectivity parameters
	ServiceApplicationAuthentication Service = 22 // Application authentication
	ServiceGID1                      Service = 23 // "gid1" Group identifier level 1
	ServiceGID2                      Service = 24 // "gid2" Group identifier level 2
	ServiceDCK                       Service = 25 // Depersonalisation control keys
	ServiceCNL                       Service = 26 // Co-operative network list
	ServiceOutgoingCallInfo          Service = 27 // Outgoing call information
	ServiceIncomingCallInfo          Service = 28 // Incoming call information
	ServiceEXT5                      Service = 29 // "ext5" Extension 5, for call information
	ServiceMMStorage                 Service = 30 // Multimedia storage
	ServiceImage                     Service = 31 // Images (EF IMG)
	ServiceEST                       Service = 32 // Reserved; once the enabled services table
	ServiceCCP                       Service = 33 // Reserved; once capability configuration parameters
	ServiceSFEUIMID                  Service = 34 // "sf_euimid" The EUIMID is that of EF SF_EUIMID
	ServiceMessagingExtensions       Service = 35 // Messaging and 3GPD extensions
	ServiceRootCertificates          Service = 36 // Root certificates
	ServiceWAPBrowser                Service = 37 // WAP browser
	ServiceJava                      Service = 38 // Java
	ServiceReserved39                Service = 39 // Reserved for the CDMA Development Group
	ServiceReserved40                Service = 40 // Reserved for the CDMA Development Group
	ServiceIPv6                      Service = 41 // IPv6
	ServiceDataCallControl           Service = 42 // Call control for data services
	ServiceMOSMSControl              Service = 43 // "mo_sms_control" Call control for mobile originated SMS
	ServiceUSSD                      Service = 44 // Data download and call control for USSD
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
