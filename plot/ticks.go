package plot

import (
	"math"
	"math/big"
	"strconv"
	"strings"
)

type axis struct {
	Name  string `json:"name"`
	Ticks []tick `json:"ticks"`
}

type tick struct {
	At    float64 `json:"at"`
	Label string  `json:"label"`
}

func round(x float64) float64 { return math.Round(x*1e5) / 1e5 }

// newAxis puts at most so many ticks at round numbers. If those would have many digits in common,
// it takes them out, and says so in the name.
func newAxis(name string, i interval, most int64) axis {
	digit, exponent := stepFor(new(big.Rat).Quo(i.length(), big.NewRat(most, 1)))
	unit := powerOfTen(exponent)
	inUnits := new(big.Rat).Quo(i.low, unit)
	count := new(big.Int).Div(inUnits.Num(), inUnits.Denom())
	count.Sub(count, new(big.Int).Mod(count, big.NewInt(digit)))

	a, offset := axis{Name: name}, new(big.Int)
	if count.CmpAbs(big.NewInt(1e5)) > 0 {
		offset.Add(count, big.NewInt(50)).Div(offset, big.NewInt(100)).Mul(offset, big.NewInt(100))
		a.Name += map[bool]string{true: " − ", false: " + "}[offset.Sign() > 0] + shortened(decimal(new(big.Int).Abs(offset), exponent), 36)
	}
	for ; ; count.Add(count, big.NewInt(digit)) {
		at := i.fraction(new(big.Rat).Mul(new(big.Rat).SetInt(count), unit))
		if at > 1 {
			return a
		}
		if at >= 0 {
			a.Ticks = append(a.Ticks, tick{round(at), decimal(new(big.Int).Sub(count, offset), exponent)})
		}
	}
}

// stepFor returns the least of the numbers 1, 2 or 5 times a power of ten that is not below a positive one.
func stepFor(least *big.Rat) (digit int64, exponent int) {
	for exponent = int(math.Floor(float64(least.Num().BitLen()-least.Denom().BitLen()-1)*math.Log10(2))) - 1; ; exponent++ {
		for _, digit := range []int64{1, 2, 5} {
			if step := powerOfTen(exponent); step.Mul(step, big.NewRat(digit, 1)).Cmp(least) >= 0 {
				return digit, exponent
			}
		}
	}
}

func powerOfTen(exponent int) *big.Rat {
	power := new(big.Rat).SetInt(new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(max(exponent, -exponent))), nil))
	if exponent < 0 {
		power.Inv(power)
	}
	return power
}

// decimal writes count·10^exponent, with an exponent where that spares many zeros.
func decimal(count *big.Int, exponent int) string {
	all := new(big.Int).Abs(count).String()
	digits := strings.TrimRight(all, "0")
	exponent += len(all) - len(digits)
	var text string
	switch whole := len(digits) + exponent; {
	case digits == "":
		return "0"
	case exponent > 4 || whole < -3:
		text = strings.TrimSuffix(digits[:1]+"."+digits[1:], ".") + "e" + strconv.Itoa(whole-1)
	case exponent >= 0:
		text = digits + strings.Repeat("0", exponent)
	case whole > 0:
		text = digits[:whole] + "." + digits[whole:]
	default:
		text = "0." + strings.Repeat("0", -whole) + digits
	}
	if count.Sign() < 0 {
		return "−" + text
	}
	return text
}

// shortened takes the middle out of a long text.
func shortened(text string, most int) string {
	if runes := []rune(text); len(runes) > most {
		return string(runes[:most/2]) + "…" + string(runes[len(runes)-(most-1)/2:])
	}
	return text
}
