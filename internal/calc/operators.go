package calc

import (
	"math/big"

	"github.com/ajar-poly/ajar/internal/notation"
)

// fold computes a chain from the left. "and" and "or" stop at the boolean that decides them.
func (x *execution) fold(first expression, rest []link) (value, error) {
	left, err := x.evaluate(first)
	if err != nil {
		return nil, err
	}
	for _, l := range rest {
		logical := l.operator == "and" || l.operator == "or" || l.operator == "||"
		if b, ok := left.(boolean); ok && logical && bool(b) != (l.operator == "and") {
			break
		}
		right, err := x.evaluate(l.operand)
		if err != nil {
			return nil, err
		}
		if logical {
			left, err = x.connect(l.operator, left, right)
		} else {
			left, err = x.arithmetic(l, left, right)
		}
		if err != nil {
			return nil, x.failAt(l.offset, err)
		}
	}
	return left, nil
}

func both[T value](left, right value) (a, b T, ok bool) {
	a, isFirst := left.(T)
	b, isSecond := right.(T)
	return a, b, isFirst && isSecond
}

func (x *execution) onSets(apply func(*call) (value, error), sets ...set) (value, error) {
	return (&call{execution: x, sets: sets}).aligned(apply)
}

func (x *execution) connect(operator string, left, right value) (value, error) {
	if _, b, ok := both[boolean](left, right); ok {
		return b, nil // the left one did not decide
	}
	s, t, ok := both[set](left, right)
	switch {
	case !ok:
		return nil, mistake(notation.Quote(operator)+" is between "+left.kind()+" and "+right.kind(), "give it two booleans or two sets")
	case operator == "and":
		return x.onSets(intersect, s, t)
	default:
		return x.onSets(union, s, t)
	}
}

func (x *execution) negate(operator string, v value) (value, error) {
	if operator == "-" {
		r, err := asNumber(operator, v)
		if err != nil {
			return nil, err
		}
		return number{new(big.Rat).Neg(r)}, nil
	}
	switch v := v.(type) {
	case boolean:
		return !v, nil
	case set:
		return x.onSets(complement, v)
	default:
		return nil, mistake(`"not" is before `+v.kind(), "give it a boolean or a set")
	}
}

// asNumber lets an optimum stand for its value.
func asNumber(operator string, v value) (*big.Rat, error) {
	switch v := v.(type) {
	case number:
		return v.Rat, nil
	case optimum:
		if v.value == nil {
			return nil, mistake("the optimum has no value: its status is "+string(v.status), "ask has_value first")
		}
		return v.value, nil
	default:
		return nil, mistake(notation.Quote(operator)+" needs a number, not "+v.kind(), "for sets, use a function such as sum, minus or contains")
	}
}

func asNumbers(operator string, left, right value) (a, b *big.Rat, err error) {
	if a, err = asNumber(operator, left); err == nil {
		b, err = asNumber(operator, right)
	}
	return a, b, err
}

func (x *execution) arithmetic(l link, left, right value) (value, error) {
	a, b, err := asNumbers(l.operator, left, right)
	if err != nil {
		return nil, err
	}
	r := new(big.Rat)
	switch l.operator {
	case "+":
		r.Add(a, b)
	case "-":
		r.Sub(a, b)
	case "*":
		r.Mul(a, b)
	default:
		if b.Sign() == 0 {
			return nil, mistake("division by zero", "divide by another number")
		}
		r.Quo(a, b)
	}
	if fault := notation.CheckDigits(r); fault != nil {
		return nil, x.placed(fault.At(x.text, l.offset))
	}
	return number{r}, nil
}

// compareAll computes a < b <= c as a < b and b <= c.
func (x *execution) compareAll(first expression, rest []link) (value, error) {
	left, err := x.evaluate(first)
	if err != nil {
		return nil, err
	}
	for _, l := range rest {
		right, err := x.evaluate(l.operand)
		if err != nil {
			return nil, err
		}
		if holds, err := x.compare(l.operator, left, right); err != nil {
			return nil, x.failAt(l.offset, err)
		} else if !holds {
			return boolean(false), nil
		}
		left = right
	}
	return boolean(true), nil
}

func (x *execution) compare(operator string, left, right value) (bool, error) {
	wantSame, equality := operator == "=", operator[0] != '<' && operator[0] != '>'
	if a, b, ok := both[boolean](left, right); ok && equality {
		return (a == b) == wantSame, nil
	}
	if s, t, ok := both[set](left, right); ok && equality {
		same, err := x.onSets(equal, s, t)
		return same == boolean(wantSame), err
	}
	a, b, err := asNumbers(operator, left, right)
	if err != nil {
		return false, err
	}
	switch sign := a.Cmp(b); {
	case equality:
		return (sign == 0) == wantSame, nil
	case sign == 0:
		return operator == "<=" || operator == ">=", nil
	default:
		return (sign < 0) == (operator[0] == '<'), nil
	}
}
