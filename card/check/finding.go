package check

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/simef/simef/schema"
)

// Rule names a kind of fault. Names never change, but later versions may add rules.
type Rule string

// The rules about which files a card has, and their form.
const (
	MandatoryFile   Rule = "mandatory-file"   // a directory lacks a file that it must have
	ServiceFile     Rule = "service-file"     // a service lacks its file or directory
	ForbiddenFile   Rule = "forbidden-file"   // the services forbid a file that is available
	DeactivatedFile Rule = "deactivated-file" // a file that is needed is deactivated
	UnreadableFile  Rule = "unreadable-file"  // a file that is needed could not be checked
	Structure       Rule = "structure"        // a file has the wrong structure
	Size            Rule = "size"             // a file or its records have the wrong size
	RecordCount     Rule = "record-count"     // a file has the wrong number of records
	AccessRule      Rule = "access-rule"      // a file refers to an access rule that is not there
	SFI             Rule = "sfi"              // a short identifier is wrong, absent or taken
)

// The rules about contents.
const (
	Malformed         Rule = "malformed"          // the contents do not decode
	Erased            Rule = "erased"             // a file that needs a value has none
	ServiceDependency Rule = "service-dependency" // services contradict each other
	ICCIDCheckDigit   Rule = "iccid-check-digit"  // the ICCID fails the Luhn test
	MNCLength         Rule = "mnc-length"         // EF AD does not suit the IMSI
	IMSICopies        Rule = "imsi-copies"        // DF GSM and the USIM hold different IMSIs
	HomeNetwork       Rule = "home-network"       // the IMSI's network is forbidden, or in no list of home networks
	AccessTechnology  Rule = "access-technology"  // an entry of a network selector has none
	IMSIdentity       Rule = "ims-identity"       // an IMS identity or domain is malformed, or another IMSI's
	NameLink          Rule = "name-link"          // EF OPL or EF OPL5G points to no name
	ExtensionLink     Rule = "extension-link"     // a chain of extension records is broken
	RecordLink        Rule = "record-link"        // another link between records is broken
	PhonebookFile     Rule = "phonebook-file"     // EF PBR lists a file that is missing
	PhonebookLink     Rule = "phonebook-link"     // an entry's index, label or group is broken
	SUCIKey           Rule = "suci-key"           // a protection scheme lacks a usable key
	RoutingIndicator  Rule = "routing-indicator"  // it is not 1 to 4 decimal digits
	PRLCRC            Rule = "prl-crc"            // a roaming list has the wrong CRC
	PseudoUIMID       Rule = "pseudo-uimid"       // it is not derived from the EUIMID
	Value             Rule = "value"              // any other finding of the value's Validate
)

// Finding is one fault of a card. It never quotes a key, password or unlock code.
// The words of Message, Advice and Command may change between versions.
type Finding struct {
	Rule     Rule            `json:"rule"`
	Severity schema.Severity `json:"severity"`
	Path     string          `json:"path"`
	Name     string          `json:"name,omitempty"`   // "EF.IMSI", "DF.5GS"
	Record   int             `json:"record,omitempty"` // from 1; 0 for the whole file
	// OtherRecords are the later records of the file that have the same fault.
	OtherRecords []int  `json:"other_records,omitempty"`
	Field        string `json:"field,omitempty"` // path of JSON keys
	Clause       string `json:"clause"`
	Message      string `json:"message"`
	Advice       string `json:"advice"` // what to do
	// Command is a simef command that follows the advice, if there is one. CARD stands
	// for the card, and other words in capitals for values that only you know.
	Command string `json:"command,omitempty"`
}

// String returns the finding on one line, without its advice.
func (f Finding) String() string {
	place := strings.TrimSpace(f.Path + " " + f.Name)
	if f.Record != 0 {
		place += "[" + ranges(append([]int{f.Record}, f.OtherRecords...)) + "]"
	}
	if f.Field != "" {
		place += ": " + f.Field
	}
	return fmt.Sprintf("%s: %s: %s (%s) [%s]", f.Severity, place, f.Message, f.Clause, f.Rule)
}

// ranges returns ascending numbers as "1-3,7".
func ranges(numbers []int) string {
	var parts []string
	for i := 0; i < len(numbers); i++ {
		first := i
		for i+1 < len(numbers) && numbers[i+1] == numbers[i]+1 {
			i++
		}
		part := strconv.Itoa(numbers[first])
		if i > first {
			part += "-" + strconv.Itoa(numbers[i])
		}
		parts = append(parts, part)
	}
	return strings.Join(parts, ",")
}
