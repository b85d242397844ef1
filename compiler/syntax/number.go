package syntax

import (
	"math/big"
	"strconv"
	"strings"
)

// Value returns the integer that the literal stands for.
func (n *IntLit) Value() *big.Int {
	base := 10
	if len(n.Digits) > 1 && strings.ContainsAny(n.Digits[1:2], "xXoObB") {
		base = 0
	}
	value, _ := new(big.Int).SetString(strings.ReplaceAll(n.Digits, "_", ""), base)
	return value
}

// Value returns the nearest float64, which is infinite when the literal is too large.
func (n *FloatLit) Value() float64 {
	value, _ := strconv.ParseFloat(strings.ReplaceAll(n.Digits, "_", ""), 64)
	return value
}
