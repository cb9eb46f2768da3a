package bench

import (
	"testing"

	"github.com/simef/simef/bench/baseline"
	"github.com/simef/simef/csim"
	"github.com/simef/simef/ef"
	"github.com/simef/simef/ef/fivegs"
)

// buffer has room for any encoding.
var buffer = make([]byte, 0, 1<<16)

func check(tb testing.TB, err error) {
	tb.Helper()
	if err != nil {
		tb.Fatal(err)
	}
}

// versus times n rounds of each side, under names for benchstat -col /impl. The
// loops are spelled out in each benchmark: an indirect call would add the same time
// to both sides, and flatter the ratio.
func versus(b *testing.B, op string, base, ours func(n int) error) {
	b.Run("op="+op+"/impl=baseline", func(b *testing.B) { check(b, base(b.N)) })
	b.Run("op="+op+"/impl=simef", func(b *testing.B) { check(b, ours(b.N)) })
}

func BenchmarkIMSI(b *testing.B) {
	base, ours := new(baseline.IMSI), new(ef.IMSI)
	check(b, baseline.DecodeIMSI(base, imsiBytes))
	check(b, ours.UnmarshalBinary(imsiBytes))
	versus(b, "decode", func(n int) (err error) {
		for range n {
			err = baseline.DecodeIMSI(base, imsiBytes)
		}
		return err
	}, func(n int) (err error) {
		for range n {
			err = ours.UnmarshalBinary(imsiBytes)
		}
		return err
	})
	versus(b, "encode", func(n int) (err error) {
		for range n {
			_, err = baseline.AppendIMSI(buffer, base)
		}
		return err
	}, func(n int) (err error) {
		for range n {
			_, err = ours.AppendBinary(buffer)
		}
		return err
	})
}

func BenchmarkUST(b *testing.B) {
	base, ours := new(baseline.UST), new(ef.UST)
	check(b, baseline.DecodeUST(base, ustBytes))
	check(b, ours.UnmarshalBinary(ustBytes))
	versus(b, "decode", func(n int) (err error) {
		for range n {
			err = baseline.DecodeUST(base, ustBytes)
		}
		return err
	}, func(n int) (err error) {
		for range n {
			err = ours.UnmarshalBinary(ustBytes)
		}
		return err
	})
	versus(b, "encode", func(n int) (err error) {
		for range n {
			_, err = baseline.AppendUST(buffer, base)
		}
		return err
	}, func(n int) (err error) {
		for range n {
			_, err = ours.AppendBinary(buffer)
		}
		return err
	})
}

func BenchmarkPLMNwAcT(b *testing.B) {
	base, ours := new(baseline.PLMNwAcT), new(ef.PLMNwAcT)
	check(b, baseline.DecodePLMNwAcT(base, plmnwactBytes))
	check(b, ours.UnmarshalBinary(plmnwactBytes))
	versus(b, "decode", func(n int) (err error) {
		for range n {
			err = baseline.DecodePLMNwAcT(base, plmnwactBytes)
		}
		return err
	}, func(n int) (err error) {
		for range n {
			err = ours.UnmarshalBinary(plmnwactBytes)
		}
		return err
	})
	versus(b, "encode", func(n int) (err error) {
		for range n {
			_, err = baseline.AppendPLMNwAcT(buffer, base)
		}
		return err
	}, func(n int) (err error) {
		for range n {
			_, err = ours.AppendBinary(buffer)
		}
		return err
	})
}

func BenchmarkADN(b *testing.B) {
	base, ours := new(baseline.ADN), new(ef.ADN)
	check(b, baseline.DecodeADN(base, adnBytes))
	check(b, ours.UnmarshalBinary(adnBytes))
	versus(b, "decode", func(n int) (err error) {
		for range n {
			err = baseline.DecodeADN(base, adnBytes)
		}
		return err
	}, func(n int) (err error) {
		for range n {
			err = ours.UnmarshalBinary(adnBytes)
		}
		return err
	})
	versus(b, "encode", func(n int) (err error) {
		for range n {
			_, err = baseline.AppendADN(buffer, base)
		}
		return err
	}, func(n int) (err error) {
		for range n {
			_, err = ours.AppendBinary(buffer)
		}
		return err
	})
}

func BenchmarkSUCI(b *testing.B) {
	base, ours := new(fivegs.SUCICalcInfo), new(fivegs.SUCICalcInfo)
	check(b, baseline.DecodeSUCI(base, suciBytes))
	check(b, ours.UnmarshalBinary(suciBytes))
	versus(b, "decode", func(n int) (err error) {
		for range n {
			err = baseline.DecodeSUCI(base, suciBytes)
		}
		return err
	}, func(n int) (err error) {
		for range n {
			err = ours.UnmarshalBinary(suciBytes)
		}
		return err
	})
	versus(b, "encode", func(n int) (err error) {
		for range n {
			_, err = baseline.AppendSUCI(buffer, base)
		}
		return err
	}, func(n int) (err error) {
		for range n {
			_, err = ours.AppendBinary(buffer)
		}
		return err
	})
}

func BenchmarkPRL(b *testing.B) {
	base, ours := new(csim.PRL), new(csim.PRL)
	check(b, baseline.DecodePRL(base, prlBytes))
	check(b, ours.UnmarshalBinary(prlBytes))
	versus(b, "decode", func(n int) (err error) {
		for range n {
			err = baseline.DecodePRL(base, prlBytes)
		}
		return err
	}, func(n int) (err error) {
		for range n {
			err = ours.UnmarshalBinary(prlBytes)
		}
		return err
	})
	versus(b, "encode", func(n int) (err error) {
		for range n {
			_, err = baseline.AppendPRL(buffer, base)
		}
		return err
	}, func(n int) (err error) {
		for range n {
			_, err = ours.AppendBinary(buffer)
		}
		return err
	})
}
