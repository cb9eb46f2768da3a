package ruim

import (
	"github.com/simef/simef/schema"
	"github.com/simef/simef/ust"
)

// CST is EF CST, the CDMA service table (C.S0023-D). Android, Gecko and pySim give its
// identifier. Unlike the table of a CSIM, it has two bits for each service. Most of
// the service numbers are unconfirmed: see [Service].
//
//simef:file path=3F00/7F25/6F32 structure=transparent size=5.. clause="C.S0023-D"
//simef:file access=-,-,-,- fill=00 unused=never unconfirmed=services
type CST struct {
	Services ust.TwoBitSet[Service]
	schema.Frame
}

// Service is the number of a service in [CST]. The numbers are not those of a CSIM,
// and 32 to 37 are reserved. They follow pySim; most have no second source.
//
//simef:enum
type Service uint16

// The services. One that is a single file has the name of that file.
const (
	ServiceCHVDisable                Service = 1
	ServiceADN                       Service = 2
	ServiceFDN                       Service = 3
	ServiceSMS                       Service = 4
	ServiceHRPD                      Service = 5
	ServiceEnhancedPhonebook         Service = 6
	ServiceMMD                       Service = 7
	ServiceSFEUIMID                  Service = 8 // "sf_euimid"
	ServiceMEID                      Service = 9
	ServiceEXT1                      Service = 10 // "ext1"
	ServiceEXT2                      Service = 11 // "ext2"
	ServiceSMSP                      Service = 12
	ServiceLND                       Service = 13
	ServiceBroadcastSMS              Service = 14
	ServiceMessagingExtensions       Service = 15
	ServiceRootCertificates          Service = 16
	ServiceSPN                       Service = 17
	ServiceSDN                       Service = 18
	ServiceEXT3                      Service = 19 // "ext3"
	ServiceSimpleIP                  Service = 20
	ServiceWAPBrowser                Service = 21
	ServiceJava                      Service = 22
	ServiceReserved23                Service = 23 // "reserved_23"
	ServiceReserved24                Service = 24 // "reserved_24"
	ServiceSMSBroadcastDownload      Service = 25
	ServiceSMSPPDownload             Service = 26 // "sms_pp_download"
	ServiceMenuSelection             Service = 27
	ServiceCallControl               Service = 28
	ServiceProactive                 Service = 29
	ServiceAKA                       Service = 30
	ServiceIPv6                      Service = 31 // "ipv6"
	ServiceMobileIP                  Service = 38
	ServiceBCMCS                     Service = 39
	ServiceMMS                       Service = 40
	ServiceEXT8                      Service = 41 // "ext8"
	ServiceMMSUCP                    Service = 42
	ServiceApplicationAuthentication Service = 43
	ServiceGID1                      Service = 44 // "gid1"
	ServiceGID2                      Service = 45 // "gid2"
	ServiceDCK                       Service = 46
	ServiceCNL                       Service = 47
)

// Description says in a few words what s is. It is empty for an unknown service.
func (s Service) Description() string {
	if int(s) < len(serviceDescriptions) {
		return serviceDescriptions[s]
	}
	return ""
}

var serviceDescriptions = [...]string{
	ServiceCHVDisable:                "Disabling of the CHV",
	ServiceADN:                       "Abbreviated dialling numbers",
	ServiceFDN:                       "Fixed dialling numbers",
	ServiceSMS:                       "Short message storage",
	ServiceHRPD:                      "High rate packet data",
	ServiceEnhancedPhonebook:         "Enhanced phonebook",
	ServiceMMD:                       "Multimedia domain",
	ServiceSFEUIMID:                  "The EUIMID is that of EF SF_EUIMID",
	ServiceMEID:                      "Support of the mobile equipment identifier",
	ServiceEXT1:                      "Extension 1",
	ServiceEXT2:                      "Extension 2, for fixed dialling numbers",
	ServiceSMSP:                      "Short message parameters",
	ServiceLND:                       "Last numbers dialled",
	ServiceBroadcastSMS:              "Service category program for broadcast SMS",
	ServiceMessagingExtensions:       "Messaging and 3GPD extensions",
	ServiceRootCertificates:          "Root certificates",
	ServiceSPN:                       "Home service provider name",
	ServiceSDN:                       "Service dialling numbers",
	ServiceEXT3:                      "Extension 3, for service dialling numbers",
	ServiceSimpleIP:                  "Packet data by Simple IP",
	ServiceWAPBrowser:                "WAP browser",
	ServiceJava:                      "Java",
	ServiceReserved23:                "Reserved for the CDMA Development Group",
	ServiceReserved24:                "Reserved for the CDMA Development Group",
	ServiceSMSBroadcastDownload:      "Data download by SMS broadcast",
	ServiceSMSPPDownload:             "Data download by SMS-PP",
	ServiceMenuSelection:             "Menu selection",
	ServiceCallControl:               "Call control",
	ServiceProactive:                 "Proactive R-UIM",
	ServiceAKA:                       "Authentication and key agreement",
	ServiceIPv6:                      "IPv6",
	ServiceMobileIP:                  "Packet data by Mobile IP",
	ServiceBCMCS:                     "Broadcast and multicast service",
	ServiceMMS:                       "Multimedia messaging service",
	ServiceEXT8:                      "Extension 8, for MMS notifications",
	ServiceMMSUCP:                    "MMS user connectivity parameters",
	ServiceApplicationAuthentication: "Application authentication",
	ServiceGID1:                      "Group identifier level 1",
	ServiceGID2:                      "Group identifier level 2",
	ServiceDCK:                       "Depersonalisation control keys",
	ServiceCNL:                       "Co-operative network list",
}
