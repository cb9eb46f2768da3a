package ust

// The USIM services of TS 31.102 clause 4.2.8. A service that is one file has
// the name of that file.
const (
	LocalPhonebook               Service = 1   // Local phonebook
	FDN                          Service = 2   // Fixed dialling numbers
	EXT2                         Service = 3   // Extension 2, for fixed dialling numbers
	SDN                          Service = 4   // Service dialling numbers
	EXT3                         Service = 5   // Extension 3, for service dialling numbers
	BDN                          Service = 6   // Barred dialling numbers
	EXT4                         Service = 7   // Extension 4, for barred dialling numbers
	OutgoingCallInfo             Service = 8   // Outgoing call information (OCI and OCT)
	IncomingCallInfo             Service = 9   // Incoming call information (ICI and ICT)
	SMS                          Service = 10  // Short message storage
	SMSR                         Service = 11  // Short message status reports
	SMSP                         Service = 12  // Short message service parameters
	AoC                          Service = 13  // Advice of charge
	CCP2                         Service = 14  // Capability configuration parameters 2
	CBMI                         Service = 15  // Cell broadcast message identifiers
	CBMIR                        Service = 16  // Cell broadcast message identifier ranges
	GID1                         Service = 17  // Group identifier level 1
	GID2                         Service = 18  // Group identifier level 2
	SPN                          Service = 19  // Service provider name
	PLMNwAcT                     Service = 20  // User controlled PLMN selector with access technology
	MSISDN                       Service = 21  // Subscriber's own numbers
	Image                        Service = 22  // Images (EF IMG)
	SoLSA                        Service = 23  // Localised service areas
	EMLPP                        Service = 24  // Enhanced multi-level precedence and pre-emption
	EMLPPAutoAnswer              Service = 25  // Automatic answer for eMLPP
	Reserved26                   Service = 26  // Reserved for future use
	GSMAccess                    Service = 27  // GSM access
	SMSPPDownload                Service = 28  // Data download by SMS-PP
	SMSCBDownload                Service = 29  // Data download by SMS-CB
	CallControl                  Service = 30  // Call control by the USIM
	MOSMSControl                 Service = 31  // Control of mobile originated SMS by the USIM
	RunATCommand                 Service = 32  // The proactive command RUN AT COMMAND
	AlwaysSet                    Service = 33  // No service; the bit must be 1
	EST                          Service = 34  // Enabled services table
	ACL                          Service = 35  // APN control list
	DCK                          Service = 36  // Depersonalisation control keys
	CNL                          Service = 37  // Co-operative network list
	GSMSecurityContext           Service = 38  // GSM security context
	CPBCCH                       Service = 39  // CPBCCH information
	InvestigationScan            Service = 40  // Investigation scan
	MExE                         Service = 41  // Mobile execution environment
	OPLMNwAcT                    Service = 42  // Operator controlled PLMN selector with access technology
	HPLMNwAcT                    Service = 43  // HPLMN selector with access technology
	EXT5                         Service = 44  // Extension 5
	PNN                          Service = 45  // PLMN network name
	OPL                          Service = 46  // Operator PLMN list
	MBDN                         Service = 47  // Mailbox dialling numbers
	MWIS                         Service = 48  // Message waiting indication status
	CFIS                         Service = 49  // Call forwarding indication status
	Reserved50                   Service = 50  // Reserved and ignored
	SPDI                         Service = 51  // Service provider display information
	MMS                          Service = 52  // Multimedia messaging service
	EXT8                         Service = 53  // Extension 8, for MMS notifications
	GPRSCallControl              Service = 54  // Call control on GPRS by the USIM
	MMSUCP                       Service = 55  // MMS user connectivity parameters
	NIA                          Service = 56  // Network's indication of alerting
	VGCS                         Service = 57  // Voice group call service group identifiers
	VBS                          Service = 58  // Voice broadcast service group identifiers
	Pseudonym                    Service = 59  // I-WLAN pseudonym
	UPLMNWLAN                    Service = 60  // User controlled PLMN selector for I-WLAN
	OPLMNWLAN                    Service = 61  // Operator controlled PLMN selector for I-WLAN
	UWSIDL                       Service = 62  // User controlled WLAN specific identifier list
	OWSIDL                       Service = 63  // Operator controlled WLAN specific identifier list
	VGCSSecurity                 Service = 64  // Voice group call service security
	VBSSecurity                  Service = 65  // Voice broadcast service security
	WLANReauthIdentity           Service = 66  // WLAN reauthentication identity
	MMStorage                    Service = 67  // Multimedia message storage
	GBA                          Service = 68  // Generic bootstrapping architecture
	MBMSSecurity                 Service = 69  // MBMS security
	USSDDownload                 Service = 70  // Data download by USSD, and USSD application mode
	EHPLMN                       Service = 71  // Equivalent HPLMN
	AdditionalTerminalProfile    Service = 72  // Additional TERMINAL PROFILE after UICC activation
	EHPLMNPI                     Service = 73  // Equivalent HPLMN presentation indication
	LRPLMNSI                     Service = 74  // Last RPLMN selection indication
	OMABCAST                     Service = 75  // OMA BCAST smart card profile
	GBALocalKey                  Service = 76  // Local key establishment based on GBA
	TerminalApplications         Service = 77  // Terminal applications
	SPNI                         Service = 78  // Service provider name icon
	PNNI                         Service = 79  // PLMN network name icon
	IPConnectivity               Service = 80  // Connectivity parameters for USIM IP connections
	HWSIDL                       Service = 81  // Home I-WLAN specific identifier list
	WEHPLMNPI                    Service = 82  // I-WLAN equivalent HPLMN presentation indication
	WHPI                         Service = 83  // I-WLAN HPLMN priority indication
	WLRPLMN                      Service = 84  // I-WLAN last registered PLMN
	EPSMobility                  Service = 85  // EPS mobility management information
	AllowedCSGLists              Service = 86  // Allowed CSG lists and their indications
	EPSCallControl               Service = 87  // Call control on EPS PDN connections by the USIM
	HPLMNDirectAccess            Service = 88  // HPLMN direct access
	ECall                        Service = 89  // eCall data
	OperatorCSGLists             Service = 90  // Operator CSG lists and their indications
	SMOverIP                     Service = 91  // Short messages over IP
	CSGDisplayControl            Service = 92  // CSG display control
	IMSCommunicationControl      Service = 93  // Communication control for IMS by the USIM
	ExtendedTerminalApplications Service = 94  // Extended terminal applications
	UICCAccessToIMS              Service = 95  // UICC access to IMS
	NASConfig                    Service = 96  // Non-access stratum configuration by the USIM
	PWS                          Service = 97  // Public warning system configuration by the USIM
	Reserved98                   Service = 98  // Reserved for future use
	URI                          Service = 99  // URI support by the UICC
	ExtendedEARFCN               Service = 100 // Extended EARFCN
	ProSe                        Service = 101 // Proximity services
	USATPairing                  Service = 102 // USAT application pairing
	MediaType                    Service = 103 // Media type support
	IMSDisconnectionCause        Service = 104 // IMS call disconnection cause
	MOSMSControlURI              Service = 105 // URI support for MO SHORT MESSAGE CONTROL
	EPDGSupport                  Service = 106 // ePDG configuration information supported
	EPDGConfigured               Service = 107 // ePDG configuration information configured
	ACDC                         Service = 108 // Application specific congestion control for data communication
	MCS                          Service = 109 // Mission critical services
	EPDGEmergencySupport         Service = 110 // ePDG configuration information for emergency service supported
	EPDGEmergencyConfigured      Service = 111 // ePDG configuration information for emergency service configured
	ECallOverIMS                 Service = 112 // eCall data over IMS
	SMSPPDownloadURI             Service = 113 // URI support for SMS-PP DOWNLOAD
	FromPreferred                Service = 114 // From preferred
	IMSConfig                    Service = 115 // IMS configuration data
	TVConfig                     Service = 116 // TV configuration
	PSDataOff                    Service = 117 // 3GPP PS data off
	PSDataOffServiceList         Service = 118 // 3GPP PS data off service list
	V2X                          Service = 119 // Vehicle to everything
	XCAPConfig                   Service = 120 // XCAP configuration data
	EARFCNList                   Service = 121 // EARFCN list for MTC and NB-IoT UEs
	Mobility5GS                  Service = 122 // 5GS mobility management information
	Security5G                   Service = 123 // 5G security parameters
	SUPIPrivacy                  Service = 124 // Subscription identifier privacy
	SUCIByUSIM                   Service = 125 // SUCI calculation by the USIM
	UACAccessIdentities          Service = 126 // Unified access control access identities
	SteeringOfRoaming            Service = 127 // Steering of the UE in a VPLMN over the control plane
	PDUSessionCallControl        Service = 128 // Call control on PDU sessions by the USIM
	OPL5G                        Service = 129 // 5GS operator PLMN list
	SUPINAI                      Service = 130 // SUPI of type NSI, GLI or GCI
	PSDataOffRoaming             Service = 131 // Separate home and roaming lists for 3GPP PS data off
	URSP                         Service = 132 // UE route selection policies in the USIM
	Security5GExtended           Service = 133 // Extended 5G security parameters
	MuDMiDConfig                 Service = 134 // Multi-device and multi-identity configuration data
	TrustedNon3GPPAccess         Service = 135 // Trusted non-3GPP access networks
	MultipleNASContexts          Service = 136 // Several NAS security context records, for multiple registration
	CAG                          Service = 137 // Pre-configured closed access group information list
	SORCMCI                      Service = 138 // SOR-CMCI storage in the USIM
	ProSe5G                      Service = 139 // 5G proximity services
	DisasterRoaming              Service = 140 // Disaster roaming information in the USIM
	EDRX                         Service = 141 // Pre-configured eDRX parameters
	NSWO5G                       Service = 142 // 5G non-seamless WLAN offload
	PWSSNPN                      Service = 143 // Public warning system configuration for SNPNs
	MCHPPLMN                     Service = 144 // Multiplier for the higher priority PLMN search over NG-RAN satellite access
	KAUSFDerivation              Service = 145 // KAUSF derivation configuration
	NID                          Service = 146 // Network identifier for an SNPN
	MBSUEConfig                  Service = 147 // 5MBS UE pre-configuration
	OCST                         Service = 148 // Operator controlled signal threshold per access technology
	A2X                          Service = 149 // Aircraft to everything
	IMSDataChannel               Service = 150 // IMS data channel indication
)

var services = [...]struct{ name, description string }{
	LocalPhonebook:               {"local_phonebook", "Local phonebook"},
	FDN:                          {"fdn", "Fixed dialling numbers"},
	EXT2:                         {"ext2", "Extension 2, for fixed dialling numbers"},
	SDN:                          {"sdn", "Service dialling numbers"},
	EXT3:                         {"ext3", "Extension 3, for service dialling numbers"},
	BDN:                          {"bdn", "Barred dialling numbers"},
	EXT4:                         {"ext4", "Extension 4, for barred dialling numbers"},
	OutgoingCallInfo:             {"outgoing_call_info", "Outgoing call information (OCI and OCT)"},
	IncomingCallInfo:             {"incoming_call_info", "Incoming call information (ICI and ICT)"},
	SMS:                          {"sms", "Short message storage"},
	SMSR:                         {"smsr", "Short message status reports"},
	SMSP:                         {"smsp", "Short message service parameters"},
	AoC:                          {"aoc", "Advice of charge"},
	CCP2:                         {"ccp2", "Capability configuration parameters 2"},
	CBMI:                         {"cbmi", "Cell broadcast message identifiers"},
	CBMIR:                        {"cbmir", "Cell broadcast message identifier ranges"},
	GID1:                         {"gid1", "Group identifier level 1"},
	GID2:                         {"gid2", "Group identifier level 2"},
	SPN:                          {"spn", "Service provider name"},
	PLMNwAcT:                     {"plmnwact", "User controlled PLMN selector with access technology"},
	MSISDN:                       {"msisdn", "Subscriber's own numbers"},
	Image:                        {"image", "Images (EF IMG)"},
	SoLSA:                        {"solsa", "Localised service areas"},
	EMLPP:                        {"emlpp", "Enhanced multi-level precedence and pre-emption"},
	EMLPPAutoAnswer:              {"emlpp_auto_answer", "Automatic answer for eMLPP"},
	Reserved26:                   {"reserved_26", "Reserved for future use"},
	GSMAccess:                    {"gsm_access", "GSM access"},
	SMSPPDownload:                {"sms_pp_download", "Data download by SMS-PP"},
	SMSCBDownload:                {"sms_cb_download", "Data download by SMS-CB"},
	CallControl:                  {"call_control", "Call control by the USIM"},
	MOSMSControl:                 {"mo_sms_control", "Control of mobile originated SMS by the USIM"},
	RunATCommand:                 {"run_at_command", "The proactive command RUN AT COMMAND"},
	AlwaysSet:                    {"always_set", "No service; the bit must be 1"},
	EST:                          {"est", "Enabled services table"},
	ACL:                          {"acl", "APN control list"},
	DCK:                          {"dck", "Depersonalisation control keys"},
	CNL:                          {"cnl", "Co-operative network list"},
	GSMSecurityContext:           {"gsm_security_context", "GSM security context"},
	CPBCCH:                       {"cpbcch", "CPBCCH information"},
	InvestigationScan:            {"investigation_scan", "Investigation scan"},
	MExE:                         {"mexe", "Mobile execution environment"},
	OPLMNwAcT:                    {"oplmnwact", "Operator controlled PLMN selector with access technology"},
	HPLMNwAcT:                    {"hplmnwact", "HPLMN selector with access technology"},
	EXT5:                         {"ext5", "Extension 5"},
	PNN:                          {"pnn", "PLMN network name"},
	OPL:                          {"opl", "Operator PLMN list"},
	MBDN:                         {"mbdn", "Mailbox dialling numbers"},
	MWIS:                         {"mwis", "Message waiting indication status"},
	CFIS:                         {"cfis", "Call forwarding indication status"},
	Reserved50:                   {"reserved_50", "Reserved and ignored"},
	SPDI:                         {"spdi", "Service provider display information"},
	MMS:                          {"mms", "Multimedia messaging service"},
	EXT8:                         {"ext8", "Extension 8, for MMS notifications"},
	GPRSCallControl:              {"gprs_call_control", "Call control on GPRS by the USIM"},
	MMSUCP:                       {"mmsucp", "MMS user connectivity parameters"},
	NIA:                          {"nia", "Network's indication of alerting"},
	VGCS:                         {"vgcs", "Voice group call service group identifiers"},
	VBS:                          {"vbs", "Voice broadcast service group identifiers"},
	Pseudonym:                    {"pseudonym", "I-WLAN pseudonym"},
	UPLMNWLAN:                    {"uplmnwlan", "User controlled PLMN selector for I-WLAN"},
	OPLMNWLAN:                    {"oplmnwlan", "Operator controlled PLMN selector for I-WLAN"},
	UWSIDL:                       {"uwsidl", "User controlled WLAN specific identifier list"},
	OWSIDL:                       {"owsidl", "Operator controlled WLAN specific identifier list"},
	VGCSSecurity:                 {"vgcs_security", "Voice group call service security"},
	VBSSecurity:                  {"vbs_security", "Voice broadcast service security"},
	WLANReauthIdentity:           {"wlan_reauth_identity", "WLAN reauthentication identity"},
	MMStorage:                    {"mm_storage", "Multimedia message storage"},
	GBA:                          {"gba", "Generic bootstrapping architecture"},
	MBMSSecurity:                 {"mbms_security", "MBMS security"},
	USSDDownload:                 {"ussd_download", "Data download by USSD, and USSD application mode"},
	EHPLMN:                       {"ehplmn", "Equivalent HPLMN"},
	AdditionalTerminalProfile:    {"additional_terminal_profile", "Additional TERMINAL PROFILE after UICC activation"},
	EHPLMNPI:                     {"ehplmnpi", "Equivalent HPLMN presentation indication"},
	LRPLMNSI:                     {"lrplmnsi", "Last RPLMN selection indication"},
	OMABCAST:                     {"oma_bcast", "OMA BCAST smart card profile"},
	GBALocalKey:                  {"gba_local_key", "Local key establishment based on GBA"},
	TerminalApplications:         {"terminal_applications", "Terminal applications"},
	SPNI:                         {"spni", "Service provider name icon"},
	PNNI:                         {"pnni", "PLMN network name icon"},
	IPConnectivity:               {"ip_connectivity", "Connectivity parameters for USIM IP connections"},
	HWSIDL:                       {"hwsidl", "Home I-WLAN specific identifier list"},
	WEHPLMNPI:                    {"wehplmnpi", "I-WLAN equivalent HPLMN presentation indication"},
	WHPI:                         {"whpi", "I-WLAN HPLMN priority indication"},
	WLRPLMN:                      {"wlrplmn", "I-WLAN last registered PLMN"},
	EPSMobility:                  {"eps_mobility", "EPS mobility management information"},
	AllowedCSGLists:              {"allowed_csg_lists", "Allowed CSG lists and their indications"},
	EPSCallControl:               {"eps_call_control", "Call control on EPS PDN connections by the USIM"},
	HPLMNDirectAccess:            {"hplmn_direct_access", "HPLMN direct access"},
	ECall:                        {"ecall", "eCall data"},
	OperatorCSGLists:             {"operator_csg_lists", "Operator CSG lists and their indications"},
	SMOverIP:                     {"sm_over_ip", "Short messages over IP"},
	CSGDisplayControl:            {"csg_display_control", "CSG display control"},
	IMSCommunicationControl:      {"ims_communication_control", "Communication control for IMS by the USIM"},
	ExtendedTerminalApplications: {"extended_terminal_applications", "Extended terminal applications"},
	UICCAccessToIMS:              {"uicc_access_to_ims", "UICC access to IMS"},
	NASConfig:                    {"nas_config", "Non-access stratum configuration by the USIM"},
	PWS:                          {"pws", "Public warning system configuration by the USIM"},
	Reserved98:                   {"reserved_98", "Reserved for future use"},
	URI:                          {"uri", "URI support by the UICC"},
	ExtendedEARFCN:               {"extended_earfcn", "Extended EARFCN"},
	ProSe:                        {"prose", "Proximity services"},
	USATPairing:                  {"usat_pairing", "USAT application pairing"},
	MediaType:                    {"media_type", "Media type support"},
	IMSDisconnectionCause:        {"ims_disconnection_cause", "IMS call disconnection cause"},
	MOSMSControlURI:              {"mo_sms_control_uri", "URI support for MO SHORT MESSAGE CONTROL"},
	EPDGSupport:                  {"epdg_support", "ePDG configuration information supported"},
	EPDGConfigured:               {"epdg_configured", "ePDG configuration information configured"},
	ACDC:                         {"acdc", "Application specific congestion control for data communication"},
	MCS:                          {"mcs", "Mission critical services"},
	EPDGEmergencySupport:         {"epdg_emergency_support", "ePDG configuration information for emergency service supported"},
	EPDGEmergencyConfigured:      {"epdg_emergency_configured", "ePDG configuration information for emergency service configured"},
	ECallOverIMS:                 {"ecall_over_ims", "eCall data over IMS"},
	SMSPPDownloadURI:             {"sms_pp_download_uri", "URI support for SMS-PP DOWNLOAD"},
	FromPreferred:                {"from_preferred", "From preferred"},
	IMSConfig:                    {"ims_config", "IMS configuration data"},
	TVConfig:                     {"tv_config", "TV configuration"},
	PSDataOff:                    {"ps_data_off", "3GPP PS data off"},
	PSDataOffServiceList:         {"ps_data_off_service_list", "3GPP PS data off service list"},
	V2X:                          {"v2x", "Vehicle to everything"},
	XCAPConfig:                   {"xcap_config", "XCAP configuration data"},
	EARFCNList:                   {"earfcn_list", "EARFCN list for MTC and NB-IoT UEs"},
	Mobility5GS:                  {"mobility_5gs", "5GS mobility management information"},
	Security5G:                   {"security_5g", "5G security parameters"},
	SUPIPrivacy:                  {"supi_privacy", "Subscription identifier privacy"},
	SUCIByUSIM:                   {"suci_by_usim", "SUCI calculation by the USIM"},
	UACAccessIdentities:          {"uac_access_identities", "Unified access control access identities"},
	SteeringOfRoaming:            {"steering_of_roaming", "Steering of the UE in a VPLMN over the control plane"},
	PDUSessionCallControl:        {"pdu_session_call_control", "Call control on PDU sessions by the USIM"},
	OPL5G:                        {"opl5g", "5GS operator PLMN list"},
	SUPINAI:                      {"supi_nai", "SUPI of type NSI, GLI or GCI"},
	PSDataOffRoaming:             {"ps_data_off_roaming", "Separate home and roaming lists for 3GPP PS data off"},
	URSP:                         {"ursp", "UE route selection policies in the USIM"},
	Security5GExtended:           {"security_5g_extended", "Extended 5G security parameters"},
	MuDMiDConfig:                 {"mud_mid_config", "Multi-device and multi-identity configuration data"},
	TrustedNon3GPPAccess:         {"trusted_non_3gpp_access", "Trusted non-3GPP access networks"},
	MultipleNASContexts:          {"multiple_nas_contexts", "Several NAS security context records, for multiple registration"},
	CAG:                          {"cag", "Pre-configured closed access group information list"},
	SORCMCI:                      {"sor_cmci", "SOR-CMCI storage in the USIM"},
	ProSe5G:                      {"prose_5g", "5G proximity services"},
	DisasterRoaming:              {"disaster_roaming", "Disaster roaming information in the USIM"},
	EDRX:                         {"edrx", "Pre-configured eDRX parameters"},
	NSWO5G:                       {"nswo_5g", "5G non-seamless WLAN offload"},
	PWSSNPN:                      {"pws_snpn", "Public warning system configuration for SNPNs"},
	MCHPPLMN:                     {"mchpplmn", "Multiplier for the higher priority PLMN search over NG-RAN satellite access"},
	KAUSFDerivation:              {"kausf_derivation", "KAUSF derivation configuration"},
	NID:                          {"nid", "Network identifier for an SNPN"},
	MBSUEConfig:                  {"mbs_ue_config", "5MBS UE pre-configuration"},
	OCST:                         {"ocst", "Operator controlled signal threshold per access technology"},
	A2X:                          {"a2x", "Aircraft to everything"},
	IMSDataChannel:               {"ims_data_channel", "IMS data channel indication"},
}
