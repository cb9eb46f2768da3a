package gsm

import (
	"github.com/simef/simef/schema"
	"github.com/simef/simef/ust"
)

// SST is EF SST, the SIM service table, which says which features and files the card
// offers (TS 51.011 10.3.7).
//
//simef:file path=3F00/7F20/6F38 structure=transparent size=2.. clause="TS 51.011 10.3.7"
//simef:file access=PIN,ADM,ADM,ADM mandatory fill=00 unused=never
type SST struct {
	Services ust.TwoBitSet[Service]
	schema.Frame
}

func (v *SST) check(c *schema.Checker) {
	if v.Services.Has(ServiceBDN) && !v.Services.Has(ServiceCallControl) {
		c.Warnf("services", "%v relies on %v, which is not allocated and activated", ServiceBDN, ServiceCallControl)
	}
	for _, s := range [...]Service{ServiceReserved8, ServiceReserved20, ServiceReserved50} {
		if v.Services.Allocated.Has(s) {
			c.Warnf("services", "service %d is reserved and has no effect", s)
		}
	}
}

// Service is the number of a service in [SST]. The numbers are not those of a USIM.
//
//simef:enum
type Service uint16

// The services. One that is a single file has the name of that file.
const (
	ServiceCHV1Disable       Service = 1 // "chv1_disable"
	ServiceADN               Service = 2
	ServiceFDN               Service = 3
	ServiceSMS               Service = 4
	ServiceAoC               Service = 5 // "aoc"
	ServiceCCP               Service = 6
	ServicePLMNsel           Service = 7 // "plmnsel"
	ServiceReserved8         Service = 8 // "reserved_8"
	ServiceMSISDN            Service = 9
	ServiceEXT1              Service = 10 // "ext1"
	ServiceEXT2              Service = 11 // "ext2"
	ServiceSMSP              Service = 12
	ServiceLND               Service = 13
	ServiceCBMI              Service = 14
	ServiceGID1              Service = 15 // "gid1"
	ServiceGID2              Service = 16 // "gid2"
	ServiceSPN               Service = 17
	ServiceSDN               Service = 18
	ServiceEXT3              Service = 19 // "ext3"
	ServiceReserved20        Service = 20 // "reserved_20"
	ServiceVGCS              Service = 21
	ServiceVBS               Service = 22
	ServiceEMLPP             Service = 23
	ServiceEMLPPAutoAnswer   Service = 24
	ServiceSMSCBDownload     Service = 25 // "sms_cb_download"
	ServiceSMSPPDownload     Service = 26 // "sms_pp_download"
	ServiceMenuSelection     Service = 27
	ServiceCallControl       Service = 28
	ServiceProactive         Service = 29
	ServiceCBMIR             Service = 30
	ServiceBDN               Service = 31
	ServiceEXT4              Service = 32 // "ext4"
	ServiceDCK               Service = 33
	ServiceCNL               Service = 34
	ServiceSMSR              Service = 35
	ServiceNIA               Service = 36
	ServiceMOSMSControl      Service = 37 // "mo_sms_control"
	ServiceGPRS              Service = 38
	ServiceImage             Service = 39
	ServiceSoLSA             Service = 40 // "solsa"
	ServiceUSSDCallControl   Service = 41
	ServiceRunATCommand      Service = 42
	ServicePLMNwAcT          Service = 43 // "plmnwact"
	ServiceOPLMNwAcT         Service = 44 // "oplmnwact"
	ServiceHPLMNwAcT         Service = 45 // "hplmnwact"
	ServiceCPBCCH            Service = 46
	ServiceInvestigationScan Service = 47
	ServiceECCP              Service = 48
	ServiceMExE              Service = 49 // "mexe"
	ServiceReserved50        Service = 50 // "reserved_50"
	ServicePNN               Service = 51
	ServiceOPL               Service = 52
	ServiceMBDN              Service = 53
	ServiceMWIS              Service = 54
	ServiceCFIS              Service = 55
	ServiceSPDI              Service = 56
	ServiceMMS               Service = 57
	ServiceEXT8              Service = 58 // "ext8"
	ServiceMMSUCP            Service = 59
)

// Description says in a few words what s is. It is empty for an unknown service.
func (s Service) Description() string {
	if int(s) < len(serviceDescriptions) {
		return serviceDescriptions[s]
	}
	return ""
}

var serviceDescriptions = [...]string{
	ServiceCHV1Disable:       "Disabling of CHV1",
	ServiceADN:               "Abbreviated dialling numbers",
	ServiceFDN:               "Fixed dialling numbers",
	ServiceSMS:               "Short message storage",
	ServiceAoC:               "Advice of charge",
	ServiceCCP:               "Capability configuration parameters",
	ServicePLMNsel:           "PLMN selector",
	ServiceReserved8:         "Reserved; called party subaddress in phase 1",
	ServiceMSISDN:            "The subscriber's own numbers",
	ServiceEXT1:              "Extension 1",
	ServiceEXT2:              "Extension 2, for fixed dialling numbers",
	ServiceSMSP:              "Short message parameters",
	ServiceLND:               "Last numbers dialled",
	ServiceCBMI:              "Cell broadcast message identifiers",
	ServiceGID1:              "Group identifier level 1",
	ServiceGID2:              "Group identifier level 2",
	ServiceSPN:               "Service provider name",
	ServiceSDN:               "Service dialling numbers",
	ServiceEXT3:              "Extension 3, for service dialling numbers",
	ServiceReserved20:        "Reserved",
	ServiceVGCS:              "Voice group call identifiers",
	ServiceVBS:               "Voice broadcast group identifiers",
	ServiceEMLPP:             "Enhanced multi-level precedence and pre-emption",
	ServiceEMLPPAutoAnswer:   "Automatic answer for eMLPP",
	ServiceSMSCBDownload:     "Data download by cell broadcast",
	ServiceSMSPPDownload:     "Data download by SMS-PP",
	ServiceMenuSelection:     "Menu selection",
	ServiceCallControl:       "Call control",
	ServiceProactive:         "Proactive SIM",
	ServiceCBMIR:             "Cell broadcast message identifier ranges",
	ServiceBDN:               "Barred dialling numbers",
	ServiceEXT4:              "Extension 4, for barred dialling numbers",
	ServiceDCK:               "Depersonalisation control keys",
	ServiceCNL:               "Co-operative network list",
	ServiceSMSR:              "Short message status reports",
	ServiceNIA:               "Network's indication of alerting",
	ServiceMOSMSControl:      "Control of mobile originated short messages",
	ServiceGPRS:              "General packet radio service",
	ServiceImage:             "Images (EF IMG)",
	ServiceSoLSA:             "Localised service areas",
	ServiceUSSDCallControl:   "USSD string object in call control",
	ServiceRunATCommand:      "RUN AT COMMAND",
	ServicePLMNwAcT:          "User controlled PLMN selector with access technology",
	ServiceOPLMNwAcT:         "Operator controlled PLMN selector with access technology",
	ServiceHPLMNwAcT:         "HPLMN selector with access technology",
	ServiceCPBCCH:            "CPBCCH information",
	ServiceInvestigationScan: "Investigation scan",
	ServiceECCP:              "Extended capability configuration parameters",
	ServiceMExE:              "Mobile execution environment",
	ServiceReserved50:        "Reserved; to be ignored",
	ServicePNN:               "PLMN network name",
	ServiceOPL:               "Operator PLMN list",
	ServiceMBDN:              "Mailbox dialling numbers",
	ServiceMWIS:              "Message waiting indication status",
	ServiceCFIS:              "Call forwarding indication status",
	ServiceSPDI:              "Service provider display information",
	ServiceMMS:               "Multimedia messaging service",
	ServiceEXT8:              "Extension 8, for MMS notifications",
	ServiceMMSUCP:            "MMS user connectivity parameters",
}
