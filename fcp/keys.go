package fcp

// KeyReference names a PIN or an administrative key (TS 102 221 table 9.3).
//
//simef:enum prefix=Key
type KeyReference uint8

// The key references. A card with one application uses KeyPINApp1 as its PIN and
// KeySecondPINApp1 as its PIN2.
const (
	KeyPINApp1       KeyReference = 0x01
	KeyPINApp2       KeyReference = 0x02
	KeyPINApp3       KeyReference = 0x03
	KeyPINApp4       KeyReference = 0x04
	KeyPINApp5       KeyReference = 0x05
	KeyPINApp6       KeyReference = 0x06
	KeyPINApp7       KeyReference = 0x07
	KeyPINApp8       KeyReference = 0x08
	KeyADM1          KeyReference = 0x0A
	KeyADM2          KeyReference = 0x0B
	KeyADM3          KeyReference = 0x0C
	KeyADM4          KeyReference = 0x0D
	KeyADM5          KeyReference = 0x0E
	KeyUniversalPIN  KeyReference = 0x11
	KeySecondPINApp1 KeyReference = 0x81
	KeySecondPINApp2 KeyReference = 0x82
	KeySecondPINApp3 KeyReference = 0x83
	KeySecondPINApp4 KeyReference = 0x84
	KeySecondPINApp5 KeyReference = 0x85
	KeySecondPINApp6 KeyReference = 0x86
	KeySecondPINApp7 KeyReference = 0x87
	KeySecondPINApp8 KeyReference = 0x88
	KeyADM6          KeyReference = 0x8A
	KeyADM7          KeyReference = 0x8B
	KeyADM8          KeyReference = 0x8C
	KeyADM9          KeyReference = 0x8D
	KeyADM10         KeyReference = 0x8E
)

// Usage is a usage qualifier: what a key is used for (TS 102 221 table 9.4).
//
//simef:flags
type Usage uint8

// The uses of a key. None means that it is not to be verified.
const (
	UsageBiometric Usage = 4 << iota
	UsagePIN
	UsageSecureCommand
	UsageSecureResponse
	UsageComputation  // also decipherment and internal authentication
	UsageVerification // also encipherment and external authentication
)

// Commands is an access mode byte: the commands that a rule governs
// (TS 102 221 9.2.2, ISO/IEC 7816-4).
//
// The byte does not say whether it is about an EF or a DF, so its names are those
// for an EF. For a DF, CommandRead stands for DELETE FILE of a child, CommandUpdate
// for CREATE FILE of an EF, and CommandWrite for CREATE FILE of a DF.
//
//simef:flags prefix=Command
type Commands uint8

// The commands.
const (
	CommandRead   Commands = 1 << iota // also SEARCH RECORD
	CommandUpdate                      // also ERASE
	CommandWrite                       // also APPEND RECORD
	CommandDeactivate
	CommandActivate
	CommandTerminate
	CommandDelete
	CommandProprietary // b7 to b4 mean what the card's maker defines
)
