package bitmat

// Family is a changing list of sets, indexed by their members, so that finding the
// supersets of a set looks at 64 of them at a time. It must be Reset before use.
type Family struct {
	sets    Matrix
	holders Matrix // for each member, the slots whose set has it
	alive   Set
	free    []int32
	members []int32
}

// Reset makes f an empty family of sets for 0 to columns-1.
func (f *Family) Reset(columns int) {
	f.sets.Reset(columns)
	f.holders.Reset(1)
	f.holders.Resize(columns)
	f.holders.Clear()
	f.alive, f.free = f.alive.Sized(1), f.free[:0]
}

// Bytes returns the memory in use.
func (f *Family) Bytes() int64 { return f.sets.Bytes() + f.holders.Bytes() }

// Slots returns the slots that are in use.
func (f *Family) Slots() Set { return f.alive }

// Set returns the set in a slot, which is valid until the next Add.
func (f *Family) Set(slot int) Set { return f.sets.Row(slot) }

// Add puts a copy of s in a slot, and returns that.
func (f *Family) Add(s Set) (slot int) {
	if last := len(f.free) - 1; last >= 0 {
		slot, f.free = int(f.free[last]), f.free[:last]
		f.sets.Put(slot, s)
	} else {
		slot = f.sets.Len()
		f.sets.Append(s)
		if slot == f.holders.Columns() {
			f.holders.Widen(2 * slot)
		}
		if slot == 64*len(f.alive) {
			f.alive = append(f.alive, 0)
		}
	}
	f.alive.Add(slot)
	for member := range s.All() {
		f.holders.Row(member).Add(slot)
	}
	return slot
}

// Remove empties a slot.
func (f *Family) Remove(slot int) {
	f.alive.Remove(slot)
	f.free = append(f.free, int32(slot))
	for member := range f.sets.Row(slot).All() {
		f.holders.Row(member).Remove(slot)
	}
}

// Supersets appends the slots whose sets contain s, and stops soon after it has found enough.
func (f *Family) Supersets(slots []int32, s Set, enough int) []int32 {
	f.members = s.AppendTo(f.members[:0])
	for k, word := range f.alive {
		column := f.holders.words[min(k, len(f.holders.words)):]
		for i := 0; i < len(f.members) && word != 0; i++ {
			word &= column[int(f.members[i])*f.holders.stride]
		}
		if word == 0 {
			continue
		}
		for bit := range (Set{word}).All() {
			slots = append(slots, int32(64*k+bit))
		}
		if len(slots) >= enough {
			break
		}
	}
	return slots
}

// Covers reports whether some set contains s.
func (f *Family) Covers(s Set) bool {
	var slots [64]int32
	return len(f.Supersets(slots[:0], s, 1)) > 0
}

// AddMaximal adds the sets of x.Family that lie in no other there or here. It does
// not look for sets here that lie in a new one.
func (f *Family) AddMaximal(x *Maximal, stop func() bool) {
	for k, i := range x.bySize() {
		if k%1024 == 1023 && stop() {
			return
		}
		if s := x.Family.Row(int(i)); !f.Covers(s) {
			f.Add(s)
		}
	}
}
