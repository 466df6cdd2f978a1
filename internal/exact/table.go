package exact

// Table numbers distinct rows in the order in which they come. The zero value is ready.
type Table struct {
	rows    []Vec
	numbers map[uint64]int // by hash; a row whose hash is taken tries the next
}

// Add returns the number of v, which is the next one if v is new.
func (t *Table) Add(v Vec) int {
	number, key := t.find(v)
	if number < 0 {
		if t.numbers == nil {
			t.numbers = map[uint64]int{}
		}
		number, t.numbers[key], t.rows = len(t.rows), len(t.rows), append(t.rows, v)
	}
	return number
}

// Find returns the number of v, or -1.
func (t *Table) Find(v Vec) int {
	number, _ := t.find(v)
	return number
}

func (t *Table) find(v Vec) (number int, key uint64) {
	for key = v.Hash(0); ; key++ {
		number, ok := t.numbers[key]
		if !ok {
			return -1, key
		}
		if t.rows[number].Equal(v) {
			return number, key
		}
	}
}
