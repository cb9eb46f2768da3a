package fivegs_test

import (
	"fmt"

	"github.com/simef/simef/ef/fivegs"
	"github.com/simef/simef/nas"
	"github.com/simef/simef/plmn"
)

func ExampleSUCICalcInfo_Validate() {
	// The key index is a place in the list, and not the key's identifier.
	info := fivegs.SUCICalcInfo{
		Schemes: []fivegs.Protection{{Scheme: fivegs.SchemeProfileA, KeyIndex: 30}},
		Keys:    []fivegs.PublicKey{{ID: 30, Key: make([]byte, 32)}},
	}
	for _, f := range info.Validate() {
		fmt.Println(f.Field+":", f.Message)
	}
	// Output: schemes[0].key_index: there is no key 30: the list has 1 key
}

func ExampleURSP() {
	ursp := fivegs.URSP{Entries: []fivegs.Policy{{
		PLMN: plmn.MustParse("999-07"),
		Rules: []fivegs.Rule{{
			Precedence: 1,
			Traffic:    []fivegs.TrafficComponent{{Type: fivegs.TrafficDNN, DNN: "ims"}},
			Routes: []fivegs.Route{{
				Precedence: 2,
				Components: []fivegs.RouteComponent{{Type: fivegs.RouteSNSSAI, SNSSAI: nas.SNSSAI{SST: 4}}},
			}},
		}},
	}}}
	b, err := ursp.MarshalBinary()
	fmt.Printf("%X %v\n", b, err)
	// Output: 801999F970150013010006880403696D7300080006020003020104 <nil>
}
