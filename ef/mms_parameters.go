package ef

import (
	"strings"

	"github.com/simef/simef/schema"
)

// MMSToken is a well-known value of a connectivity parameter. It is 80 hex or
// more, and zero stands for an absent parameter.
//
//simef:enum prefix=MMS open
type MMSToken uint8

// The values that TS 31.102 annex J.2 and TS 31.121 8.3 show, and their common
// siblings from WAP client provisioning as Wireshark lists them.
const (
	MMSIPv4        MMSToken = 0x85
	MMSIPv6        MMSToken = 0x86
	MMSE164        MMSToken = 0x87 // "e164"
	MMSAPN         MMSToken = 0x89
	MMSAnalogModem MMSToken = 0x90
	MMSPAP         MMSToken = 0x9A
	MMSCHAP        MMSToken = 0x9B
	MMSHTTPBasic   MMSToken = 0x9C
	MMSHTTPDigest  MMSToken = 0x9D
	MMSCDMACSD     MMSToken = 0xA6 // "cdma_csd"
	MMSCDMAPacket  MMSToken = 0xA7
	MMSGSMCSD      MMSToken = 0xAA // "gsm_csd"
	MMSGSMGPRS     MMSToken = 0xAB // "gsm_gprs"
	MMSAutobauding MMSToken = 0xC5
	MMSCLWSP       MMSToken = 0xCA // "cl_wsp"
	MMSCOWSP       MMSToken = 0xCB // "co_wsp"
)

// The ends of the ranges of values that lie between the named ones.
const (
	mmsLastAddressType    = 0x8F
	mmsLastCallType       = 0x99
	mmsLastAuthentication = 0xA1
	mmsLastBearer         = 0xC4
	mmsLastSpeed          = 0xC9
	mmsLastService        = 0xCF
)

// checkMMSToken reports a well-known value outside the range of its parameter.
func checkMMSToken(c *schema.Checker, field string, t, first, last MMSToken) {
	if t >= MMSIPv4 && t <= mmsLastService && (t < first || t > last) {
		c.Warnf(field, "%s is a value of another parameter", t)
	}
}

// MMSBearer is an interface to the core network, with its bearer. TS 23.140
// defines it; the layout is that of the examples in TS 31.102 annex J.2 and
// TS 31.121 8.3. A field that is zero is absent.
type MMSBearer struct {
	Bearer      MMSToken `json:",omitempty"`
	Address     string   `json:",omitempty"` // a number to dial, or an APN with dots
	AddressType MMSToken `json:",omitempty"`
	Speed       MMSToken `json:",omitempty"`
	CallType    MMSToken `json:",omitempty"`

	// The quality of service, each in the byte that the card holds.
	ErroneousSDUDelivery *uint8
	ResidualBER          *uint8
	SDUErrorRatio        *uint8
	TrafficClass         *uint8
	MaxDownlinkRate      *uint8

	Authentication MMSToken          `json:",omitempty"`
	UserName       string            `json:",omitempty"`
	Password       schema.SecretText `json:",omitempty"`

	// PlainAPN says that an APN is written as text, and not as labels after lengths.
	PlainAPN bool `json:",omitempty"`
	// GSMUnderscore says that "_" in UserName and Password is 11 hex, as in annex J.
	GSMUnderscore bool `json:",omitempty"`
	// Order is the identifiers of the parameters, where they are not in the order
	// of the fields or one is empty.
	Order schema.Bytes `json:",omitempty"`
	// Trailing is everything from the first parameter that has no field. It may
	// hold a password.
	Trailing schema.Secret `json:",omitempty"`
}

var mmsBearerNames = [...]mmsName{
	{0x10, "bearer"},
	{0x08, "address"},
	{0x09, "address_type"},
	{0x25, "speed"},
	{0x0A, "call_type"},
	{0x31, "erroneous_sdu_delivery"},
	{0x37, "residual_ber"},
	{0x38, "sdu_error_ratio"},
	{0x33, "traffic_class"},
	{0x36, "max_downlink_rate"},
	{0x0C, "authentication"},
	{0x0D, "user_name"},
	{0x0E, "password"},
}

func (v *MMSBearer) fields() [len(mmsBearerNames)]mmsField {
	return [...]mmsField{
		{token: (*uint8)(&v.Bearer)},
		{text: &v.Address},
		{token: (*uint8)(&v.AddressType)},
		{token: (*uint8)(&v.Speed)},
		{token: (*uint8)(&v.CallType)},
		{octet: &v.ErroneousSDUDelivery},
		{octet: &v.ResidualBER},
		{octet: &v.SDUErrorRatio},
		{octet: &v.TrafficClass},
		{octet: &v.MaxDownlinkRate},
		{token: (*uint8)(&v.Authentication)},
		{text: &v.UserName, credential: true},
		{text: (*string)(&v.Password), credential: true},
	}
}

// The places of the address and its type in the fields of a bearer.
const (
	mmsAddressField     = 1
	mmsAddressTypeField = 2
)

func (v *MMSBearer) decode(b []byte) ([]byte, error) {
	fields := v.fields()
	found := scanMMS(mmsBearerNames[:], fields[:], b)
	kind := found.values[mmsAddressTypeField]
	isAPN := len(kind) == 1 && MMSToken(kind[0]) == MMSAPN
	fields[mmsAddressField].labels = isAPN && isMMSLabels(found.values[mmsAddressField])
	v.PlainAPN = isAPN && !fields[mmsAddressField].labels
	v.GSMUnderscore = found.store(fields[:])
	v.Order, v.Trailing = found.appendOrder(v.Order[:0]), append(v.Trailing[:0], b[found.size:]...)
	return b[len(b):], nil
}

func (v *MMSBearer) encode(b []byte) ([]byte, error) {
	fields := v.fields()
	fields[mmsAddressField].labels = v.AddressType == MMSAPN && !v.PlainAPN
	b, err := appendMMS(b, mmsBearerNames[:], fields[:], v.Order, v.GSMUnderscore)
	return append(b, v.Trailing...), err
}

func (v *MMSBearer) check(c *schema.Checker) {
	checkMMSToken(c, "bearer", v.Bearer, mmsLastAuthentication+1, mmsLastBearer)
	checkMMSToken(c, "address_type", v.AddressType, MMSIPv4, mmsLastAddressType)
	checkMMSToken(c, "speed", v.Speed, MMSAutobauding, mmsLastSpeed)
	checkMMSToken(c, "call_type", v.CallType, MMSAnalogModem, mmsLastCallType)
	checkMMSToken(c, "authentication", v.Authentication, MMSPAP, mmsLastAuthentication)
	checkMMSTrailing(c, len(v.Trailing))
}

func (v *MMSBearer) explain(t *schema.Trace, b []byte) {
	fields := v.fields()
	explainMMS(t, mmsBearerNames[:], fields[:], b)
}

// MMSGateway is a WAP gateway, laid out as in TS 31.102 annex J.2. A field that is
// zero is absent. The last three fields are those of [MMSBearer].
type MMSGateway struct {
	Address        string            `json:",omitempty"`
	AddressType    MMSToken          `json:",omitempty"`
	Port           string            `json:",omitempty"` // in decimal
	Service        MMSToken          `json:",omitempty"`
	Authentication MMSToken          `json:",omitempty"`
	UserName       string            `json:",omitempty"`
	Password       schema.SecretText `json:",omitempty"`

	GSMUnderscore bool          `json:",omitempty"`
	Order         schema.Bytes  `json:",omitempty"`
	Trailing      schema.Secret `json:",omitempty"`
}

var mmsGatewayNames = [...]mmsName{
	{0x20, "address"},
	{0x21, "address_type"},
	{0x23, "port"},
	{0x24, "service"},
	{0x19, "authentication"},
	{0x1A, "user_name"},
	{0x1B, "password"},
}

func (v *MMSGateway) fields() [len(mmsGatewayNames)]mmsField {
	return [...]mmsField{
		{text: &v.Address},
		{token: (*uint8)(&v.AddressType)},
		{text: &v.Port},
		{token: (*uint8)(&v.Service)},
		{token: (*uint8)(&v.Authentication)},
		{text: &v.UserName, credential: true},
		{text: (*string)(&v.Password), credential: true},
	}
}

func (v *MMSGateway) decode(b []byte) ([]byte, error) {
	fields := v.fields()
	found := scanMMS(mmsGatewayNames[:], fields[:], b)
	v.GSMUnderscore = found.store(fields[:])
	v.Order, v.Trailing = found.appendOrder(v.Order[:0]), append(v.Trailing[:0], b[found.size:]...)
	return b[len(b):], nil
}

func (v *MMSGateway) encode(b []byte) ([]byte, error) {
	fields := v.fields()
	b, err := appendMMS(b, mmsGatewayNames[:], fields[:], v.Order, v.GSMUnderscore)
	return append(b, v.Trailing...), err
}

func (v *MMSGateway) check(c *schema.Checker) {
	checkMMSToken(c, "address_type", v.AddressType, MMSIPv4, mmsLastAddressType)
	checkMMSToken(c, "service", v.Service, MMSCLWSP, mmsLastService)
	checkMMSToken(c, "authentication", v.Authentication, MMSPAP, mmsLastAuthentication)
	if strings.Trim(v.Port, "0123456789") != "" {
		c.Warnf("port", "not a decimal number") // unquoted: without its end mark, it runs on into the password
	}
	checkMMSTrailing(c, len(v.Trailing))
}

func (v *MMSGateway) explain(t *schema.Trace, b []byte) {
	fields := v.fields()
	explainMMS(t, mmsGatewayNames[:], fields[:], b)
}

// MMSVisibility says whether the recipient sees the sender's address.
//
//simef:enum prefix=MMS
type MMSVisibility uint8

// The visibilities.
const (
	MMSHide MMSVisibility = 0x80
	MMSShow MMSVisibility = 0x81
)

// MMSChoice says whether a report is wanted.
//
//simef:enum prefix=MMS
type MMSChoice uint8

// The choices.
const (
	MMSYes MMSChoice = 0x80
	MMSNo  MMSChoice = 0x81
)

// MMSPriority is the priority of a multimedia message.
//
//simef:enum prefix=MMSPriority
type MMSPriority uint8

// The priorities.
const (
	MMSPriorityLow    MMSPriority = 0x80
	MMSPriorityNormal MMSPriority = 0x81
	MMSPriorityHigh   MMSPriority = 0x82
)

// MMSTime is a moment, in up to 64 bits of seconds: more than a [time.Duration] holds.
type MMSTime struct {
	Relative bool   `json:",omitempty"`
	Seconds  uint64 // since the message is sent if Relative, or else since 1970 UTC
	// Width is the fewest bytes, up to 8, to write Seconds in.
	Width uint8 `json:",omitempty"`
}

// MMSPreferences is the defaults for a new message in the WAP implementation, laid
// out as in TS 31.102 annex J.1. The values that it does not show are those on which
// Wireshark and Android agree. A field that is zero is absent.
type MMSPreferences struct {
	Visibility     MMSVisibility `json:",omitempty"`
	DeliveryReport MMSChoice     `json:",omitempty"`
	ReadReply      MMSChoice     `json:",omitempty"`
	Priority       MMSPriority   `json:",omitempty"`
	DeliveryTime   *MMSTime      // the earliest
	Expiry         *MMSTime

	// Order is the identifiers of the parameters, where they are not in the order
	// of the fields.
	Order schema.Bytes `json:",omitempty"`
	// Trailing is everything from the first parameter that has no field, and so
	// what another implementation stores.
	Trailing schema.Bytes `json:",omitempty"`
}

var mmsPreferenceNames = [...]mmsName{
	{0x14, "visibility"},
	{0x06, "delivery_report"},
	{0x10, "read_reply"},
	{0x0F, "priority"},
	{0x07, "delivery_time"},
	{0x08, "expiry"},
}

func (v *MMSPreferences) fields() [len(mmsPreferenceNames)]mmsField {
	return [...]mmsField{
		{token: (*uint8)(&v.Visibility)},
		{token: (*uint8)(&v.DeliveryReport)},
		{token: (*uint8)(&v.ReadReply)},
		{token: (*uint8)(&v.Priority)},
		{time: &v.DeliveryTime},
		{time: &v.Expiry},
	}
}

func (v *MMSPreferences) decode(b []byte) ([]byte, error) { //nolint:unparam // the generated code fixes the signature
	fields := v.fields()
	found := scanMMS(mmsPreferenceNames[:], fields[:], b)
	found.store(fields[:])
	v.Order, v.Trailing = found.appendOrder(v.Order[:0]), append(v.Trailing[:0], b[found.size:]...)
	return b[len(b):], nil
}

func (v *MMSPreferences) encode(b []byte) ([]byte, error) {
	fields := v.fields()
	b, err := appendMMS(b, mmsPreferenceNames[:], fields[:], v.Order, false)
	return append(b, v.Trailing...), err
}

func (v *MMSPreferences) check(c *schema.Checker) {
	if v.Visibility != 0 {
		c.Defined("visibility", v.Visibility)
	}
	if v.DeliveryReport != 0 {
		c.Defined("delivery_report", v.DeliveryReport)
	}
	if v.ReadReply != 0 {
		c.Defined("read_reply", v.ReadReply)
	}
	if v.Priority != 0 {
		c.Defined("priority", v.Priority)
	}
}

func (v *MMSPreferences) explain(t *schema.Trace, b []byte) {
	fields := v.fields()
	explainMMS(t, mmsPreferenceNames[:], fields[:], b)
}
