package bitmat

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"
)

func randomMatrix(r *rand.Rand, rows, columns int, density float64) *Matrix {
	var m Matrix
	m.Reset(columns)
	m.Resize(rows)
	m.Clear()
	for i := range rows {
		for j := range columns {
			if r.Float64() < density {
				m.Row(i).Add(j)
			}
		}
	}
	return &m
}

// forShapes runs check on matrices whose sizes straddle each vector and block length.
func forShapes(t *testing.T, check func(r *rand.Rand, m *Matrix, probe Set, columns int)) {
	t.Helper()
	r := rand.New(rand.NewPCG(1, 1))
	for _, rows := range []int{0, 1, 3, 7, 8, 9, 15, 16, 17, 19, 63, 64, 65, 255, 256, 257, 700, 4100} {
		for _, columns := range []int{1, 5, 63, 64, 65, 128, 130, 300} {
			for _, density := range []float64{0, 0.05, 0.5, 0.95, 1} {
				if check(r, randomMatrix(r, rows, columns, density), randomMatrix(r, 1, columns, r.Float64()).Row(0), columns); t.Failed() {
					t.Fatalf("with %d rows, %d columns and density %v", rows, columns, density)
				}
			}
		}
	}
}

func TestSharingKernelsAgreeWithTheirTwins(t *testing.T) {
	forShapes(t, func(r *rand.Rand, m *Matrix, probe Set, columns int) {
		var x Index
		x.Plain(*m, 10)
		for block := range x.Reserve(columns) {
			x.Build(block)
		}
		for _, least := range []int{-1, 1, probe.Count() / 2, probe.Count() - r.IntN(34), probe.Count() - 1, probe.Count() + 1} {
			want := make([]int32, m.rows)
			want = want[:sharingGo(want, m.words, probe, least, 10)]
			if got := m.Sharing(nil, probe, least, 10); !slices.Equal(got, want) {
				t.Errorf("the scan for %d finds %v, want %v", least, got, want)
			}
			if got := x.Sharing(nil, new(Cursor), probe, least); !slices.Equal(got, want) {
				t.Errorf("the index for %d finds %v, want %v", least, got, want)
			}
		}
	})
}

func TestMissCountingKernelAgreesWithItsTwin(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	misses := make([]lanes, 3*70)
	for i := range misses {
		misses[i] = lanes{r.Uint64(), r.Uint64() & r.Uint64(), r.Uint64() | r.Uint64(), ^uint64(0)}
	}
	for allowed := range maxMisses + 1 {
		for count := 4; count <= 68; count += 4 {
			columns := make([]int32, count)
			for i := range columns {
				columns[i] = r.Int32N(70)
			}
			got, want, gotBlocks, wantBlocks := make([]lanes, 2), make([]lanes, 2), []int32{0, 2}, []int32{0, 2}
			n, twin := fewMisses(got, gotBlocks, misses, 70, columns, allowed), fewMissesGo(want, wantBlocks, misses, 70, columns, allowed)
			if !slices.Equal(got[:n], want[:twin]) || !slices.Equal(gotBlocks[:n], wantBlocks[:twin]) {
				t.Fatalf("%d of %d: got %x, want %x", allowed, count, got[:n], want[:twin])
			}
		}
	}
}

func TestSupersetIsTheFirst(t *testing.T) {
	forShapes(t, func(r *rand.Rand, m *Matrix, probe Set, _ int) {
		if m.rows > 0 && r.IntN(3) > 0 {
			probe.And(probe, m.Row(m.rows-1-r.IntN(min(m.rows, 9))))
		}
		want := -1
		for i := m.rows - 1; i >= 0; i-- {
			if probe.Shared(m.Row(i)) == probe.Count() {
				want = i
			}
		}
		if got := m.Superset(probe); got != want || m.stride == 1 && supersetOfWordGo(m.words, probe[0]) != want {
			t.Errorf("got row %d, want %d", got, want)
		}
	})
}

func TestMeetWithinAgreesWithItsTwin(t *testing.T) {
	for words := 1; words < 26; words++ {
		a, c := slices.Repeat([]uint64{^uint64(0)}, words), slices.Repeat([]uint64{^uint64(0)}, words)
		for k := range words {
			b := slices.Clone(a)
			c[k] = 1
			outside := meetWithin(a, b, c) || meetWithinGo(a, b, c)
			if b[k] = 1; outside || !meetWithin(a, b, c) || !meetWithin(b, a, c) || !meetWithinGo(a, b, c) {
				t.Errorf("word %d of %d is not looked at", k, words)
			}
			c[k] = a[k]
		}
	}
}

func TestColumnsMoveWithTheirBits(t *testing.T) {
	forShapes(t, func(_ *rand.Rand, m *Matrix, keep Set, columns int) {
		var transposed Matrix
		transposed.Transpose(m, columns)
		kept, wide := m.Clone(), m.Clone()
		kept.KeepColumns(keep, keep.Count())
		wide.Widen(columns + 70)
		for i := range min(m.rows, 300) {
			ok := kept.Row(i).Count() == keep.Shared(m.Row(i)) &&
				slices.Equal(wide.Row(i).AppendTo(nil), m.Row(i).AppendTo(nil))
			for k, j := range keep.AppendTo(nil) {
				ok = ok && kept.Row(i).Has(k) == m.Row(i).Has(int(j))
			}
			for j := range columns {
				ok = ok && transposed.Row(j).Has(i) == m.Row(i).Has(j)
			}
			if !ok {
				t.Errorf("row %d is wrong", i)
			}
		}
	})
}

func TestClusterKeepsRowsWithTheirLabels(t *testing.T) {
	forShapes(t, func(_ *rand.Rand, m *Matrix, _ Set, _ int) {
		moved, labels := m.Clone(), make([]int32, m.rows)
		for i := range labels {
			labels[i] = int32(i)
		}
		Cluster(moved, labels)
		for i, label := range labels {
			if !slices.Equal(moved.Row(i), m.Row(int(label))) {
				t.Errorf("row %d is not the old row %d", i, label)
			}
		}
	})
}

func TestMaximalKeepsEachMaximalSetOnce(t *testing.T) {
	var x Maximal
	x.Family.Reset(4)
	for _, s := range []uint64{0b0001, 0b0011, 0b1000, 0b0011, 0b0110, 0} {
		x.Family.Append(Set{s})
	}
	if got, want := x.Find(), []int32{1, 2, 4}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestUnrivalledRowsHaveMaximalIntersections(t *testing.T) {
	var rivals Rivals
	forShapes(t, func(r *rand.Rand, m *Matrix, probe Set, _ int) {
		var x Maximal
		first := m.Slice(0, min(m.rows, 300))
		x.Family.Intersections(&first, probe)
		maximal := x.Find()
		var wanted, others, want []int32
		for i := range int32(first.rows) {
			set, isMaximal := x.Family.Row(int(i)), slices.Contains(maximal, i)
			switch {
			case probe.Within(set), !isMaximal && x.Found.Row(x.Found.Superset(set)).Within(set): // ruled out by contract
			case r.IntN(2) == 0:
				others = append(others, i)
			case isMaximal:
				want = append(want, i)
				fallthrough
			default:
				wanted = append(wanted, i)
			}
		}
		if x.Found.rows > 0 && probe.Within(x.Found.Row(0)) {
			return
		}
		if got := slices.Sorted(slices.Values(rivals.Unrivalled(nil, m, probe, wanted, others))); !slices.Equal(got, want) {
			t.Errorf("got %v, want %v", got, want)
		}
	})
}

func BenchmarkSharing(b *testing.B) {
	for _, columns := range []int{64, 256} {
		r := rand.New(rand.NewPCG(1, 1))
		m := randomMatrix(r, 1<<14, columns, 24/float64(columns))
		probe, found := m.Row(0), []int32(nil)
		var x Index
		x.Plain(*m, 0)
		for block := range x.Reserve(columns) {
			x.Build(block)
		}
		b.Run(fmt.Sprint("plain/", columns), func(b *testing.B) {
			for out := make([]int32, m.rows); b.Loop(); {
				sharingGo(out, m.words, probe, probe.Count()-3, 0)
			}
		})
		b.Run(fmt.Sprint("scan/", columns), func(b *testing.B) {
			for b.Loop() {
				found = m.Sharing(found[:0], probe, probe.Count()-3, 0)
			}
		})
		b.Run(fmt.Sprint("index/", columns), func(b *testing.B) {
			for c := new(Cursor); b.Loop(); {
				found = x.Sharing(found[:0], c, probe, probe.Count()-3)
			}
		})
	}
}

func BenchmarkTranspose(b *testing.B) {
	for _, ones := range []int{sparseTile / 2, 2 * sparseTile} {
		m := randomMatrix(rand.New(rand.NewPCG(1, 1)), 64, 64, float64(ones)/4096)
		b.Run(fmt.Sprint(ones, "bits"), func(b *testing.B) {
			for out := new(Matrix); b.Loop(); {
				out.Transpose(m, 64)
			}
		})
	}
}
