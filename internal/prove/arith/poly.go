// Package arith decides where Coq's lia will succeed: it finds, among linear constraints on
// integers, a few that contradict each other. A product of unknowns counts as one more unknown.
package arith

import (
	"maps"
	"math/big"
	"slices"
	"strings"
)

// A Monomial is a product of unknowns: a string with one rune for each factor, in ascending order.
// The empty one is 1.
type Monomial string

// firstRune keeps unknowns clear of the code points that a string cannot hold.
const firstRune = 0x10000

// Unknown returns the monomial of the unknown with that number.
func Unknown(number int) Monomial { return Monomial(rune(firstRune + number)) }

// Factors returns the numbers of the unknowns, each as often as its exponent.
func (m Monomial) Factors() (numbers []int) {
	for _, r := range m {
		numbers = append(numbers, int(r-firstRune))
	}
	return numbers
}

// Degree counts the factors.
func (m Monomial) Degree() int { return len(m) / 4 }

// Times multiplies monomials.
func (m Monomial) Times(other Monomial) Monomial {
	runes := []rune(m + other)
	slices.Sort(runes)
	return Monomial(runes)
}

// Over divides m by divisor, if it can.
func (m Monomial) Over(divisor Monomial) (quotient Monomial, exact bool) {
	rest := string(m)
	for _, r := range divisor {
		before, after, found := strings.Cut(rest, string(r))
		if !found {
			return "", false
		}
		rest = before + after
	}
	return Monomial(rest), true
}

// A Poly is a polynomial. No coefficient is zero, and neither it nor they change once it is made.
type Poly map[Monomial]*big.Int

var one, minusOne = big.NewInt(1), big.NewInt(-1)

// Term returns the polynomial c * m.
func Term(c *big.Int, m Monomial) Poly {
	if c.Sign() == 0 {
		return Poly{}
	}
	return Poly{m: c}
}

// Single returns the polynomial m.
func Single(m Monomial) Poly { return Term(one, m) }

// Monomials returns those of p in a fixed order.
func (p Poly) Monomials() []Monomial { return slices.Sorted(maps.Keys(p)) }

// AddScaled returns p + c * m * q.
func (p Poly) AddScaled(c *big.Int, m Monomial, q Poly) Poly {
	sum := make(Poly, len(p)+len(q))
	maps.Copy(sum, p)
	sum.accumulate(c, m, q)
	return sum
}

func (p Poly) accumulate(c *big.Int, m Monomial, q Poly) {
	for monomial, coefficient := range q {
		if m != "" {
			monomial = monomial.Times(m)
		}
		value := new(big.Int).Mul(c, coefficient)
		if old := p[monomial]; old != nil {
			value.Add(value, old)
		}
		p[monomial] = value
		if value.Sign() == 0 {
			delete(p, monomial)
		}
	}
}

// Add returns p + q.
func (p Poly) Add(q Poly) Poly { return p.AddScaled(one, "", q) }

// Sub returns p - q.
func (p Poly) Sub(q Poly) Poly { return p.AddScaled(minusOne, "", q) }

// Mul returns p * q.
func (p Poly) Mul(q Poly) Poly {
	product := Poly{}
	for m, c := range p {
		product.accumulate(c, m, q)
	}
	return product
}

// Over divides p by a polynomial of one term, if it can.
func (p Poly) Over(divisor Poly) (quotient Poly, exact bool) {
	if len(divisor) != 1 {
		return nil, len(p) == 0
	}
	by := divisor.Monomials()[0]
	quotient = Poly{}
	for m, c := range p {
		rest, exact := m.Over(by)
		factor, remainder := new(big.Int).QuoRem(c, divisor[by], new(big.Int))
		if !exact || remainder.Sign() != 0 {
			return nil, false
		}
		quotient[rest] = factor
	}
	return quotient, true
}

// IsConstant reports whether p mentions no unknown.
func (p Poly) IsConstant() bool { return len(p) == 0 || len(p) == 1 && p[""] != nil }

// Constant returns the term of p that has no unknown.
func (p Poly) Constant() *big.Int {
	if c := p[""]; c != nil {
		return c
	}
	return new(big.Int)
}
