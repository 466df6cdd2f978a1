package main

import (
	"testing"
	"testing/fstest"
)

func TestSizes(t *testing.T) {
	for text, want := range map[string]byteSize{
		"1000": 1000, "7B": 7, "2k": 2 << 10, "500MB": 500 << 20, "1.5GiB": 3 << 29, "1 T": 1 << 40,
		"": 0, "0": 0, "-1G": 0, "G": 0, "1X": 0, "1KM": 0, "NaN": 0, "inf": 0, "1e30": 0,
	} {
		var got byteSize
		if err := got.Set(text); got != want || (err != nil) != (want == 0) {
			t.Errorf("%q: got %d, %v; want %d", text, got, err, want)
		}
	}
}

func TestTheTightestControlGroupCounts(t *testing.T) {
	for _, c := range []struct {
		groups, file string
		want         uint64
	}{
		{"0::/a/b\n", "a/memory.max", 100},
		{"0::/outside/the/container\n", "memory.max", 100},
		{"2:cpu:/a\n1:memory:/a/b\n", "memory/a/b/memory.limit_in_bytes", 100},
		{"0::/a/b\n", "c/memory.max", 900},
		{"", "memory.max", 900},
	} {
		root := fstest.MapFS{
			"proc/self/cgroup":             {Data: []byte(c.groups)},
			"sys/fs/cgroup/a/b/memory.max": {Data: []byte("max\n")},
			"sys/fs/cgroup/" + c.file:      {Data: []byte("100\n")},
		}
		if got := cgroupLimit(root, 900); got != c.want {
			t.Errorf("%q with %s: got %d, want %d", c.groups, c.file, got, c.want)
		}
	}
}

func TestTheHeapStaysNearTheLiveData(t *testing.T) {
	for live := int64(1); live < 1<<40; live *= 3 {
		goal := live + live*int64(growthPercent(live, 0))/100
		if goal <= live || goal > live*3/2+30<<20 {
			t.Errorf("%d live bytes may grow to %d", live, goal)
		}
	}
	if got := growthPercent(1<<30, 1<<30); got < 5 || got > 10 {
		t.Errorf("at the budget the heap may grow by %d%%", got)
	}
}
