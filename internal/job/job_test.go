package job

import (
	"context"
	"errors"
	"testing"
)

func TestForCoversEachItemOnce(t *testing.T) {
	for _, workers := range []int{0, 1, 2, 7} {
		var j *Job
		if workers > 0 {
			j = New(t.Context(), Settings{Threads: workers})
		}
		seen := make([]int, 1000)
		j.For(len(seen), 33, func(_, from, to int) {
			for i := from; i < to; i++ {
				seen[i]++
			}
		})
		for i, count := range seen {
			if count != 1 {
				t.Fatalf("%d workers visit item %d %d times", workers, i, count)
			}
		}
	}
}

func TestAJobOverItsBudgetStaysFailed(t *testing.T) {
	j := New(context.Background(), Settings{MaxMemory: 100})
	if !j.Fits(100) || j.Affords(101) || j.Err() != nil {
		t.Fatal("the job failed within its budget")
	}
	if j.Fits(101) || !errors.Is(j.Err(), ErrMemory) {
		t.Fatalf("over the budget the error is %v", j.Err())
	}
	j.For(10, 1, func(_, _, _ int) { t.Error("a failed job went on working") })
}
