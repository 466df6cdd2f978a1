package main

import (
	"errors"
	"fmt"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/ajar-poly/ajar/internal/family"
)

// An entry is one input of a set.
type entry struct {
	name     string
	input    family.Instance
	leader   string             // the peer to run first; a bad guess costs only time
	tenfold  family.Instance    // for the growth mode
	operands [4]family.Instance // for the hypercubes mode, which has no input
}

// corpusSets gives each file and its likely leader.
var corpusSets = map[string][][2]string{
	"paper": {
		{"ppl/cp6.ext", "pplite"},
		{"ppl/cross12.ine", "pplite"},
		{"ppl/in7.ine", "pplite"},
		{"ppl/kkd38_6.ine", "lrs"},
		{"ppl/kq20_11_m.ine", "lrs"},
		{"ppl/metric80_16.ine", "pplite"},
		{"ppl/mit31-20.ine", "4ti2"},
		{"ppl/mp6.ine", "pplite"},
		{"ppl/reg600-5_m.ext", "normaliz"},
		{"ppl/sampleh8.ine", "lrs"},
		{"ppl/trunc10.ine", "pplite"},
	},
	"hard": {
		{"lrslib/perm8.ine", "lrs"},
		{"ppl/cyclic25_13.ext", "normaliz"},
		{"ppl/mit41-16.ine", "4ti2"},
		{"ppl/mit.ine", "normaliz"},
		{"ppl/prodst62.ext", "normaliz"},
		{"lrslib/c28-14.ext", "lrs"},
		{"ppl/mit90-86.ine", "pplite"},
		{"lrslib/fq48-19.ine", "4ti2"},
		{"lrslib/bv7.ine", "normaliz"},
	},
	"large": {
		{"lrslib/perm9.ine", "lrs"},
		{"lrslib/c30-15.ext", "lrs"},
		{"ppl/cp7.ext", "normaliz"},
	},
	"frontier": {
		{"ppl/mit288-281.ine", "normaliz"},
		{"lrslib/perm10.ine", "lrs"},
		{"ppl/mit71-61.ine", "normaliz"},
		{"lrslib/zfw91.ine", "normaliz"},
		{"ppl/cp6.ine", "normaliz"},
	},
}

var errNoMatch = errors.New("no input matches")

// selectEntries loads the inputs that the options ask for.
func selectEntries(o options) ([]entry, error) {
	var entries []entry
	sets := strings.Split(o.sets, ",")
	generated := func(all []entry) error {
		all = slices.DeleteFunc(all, func(e entry) bool { return !o.filter.MatchString(e.name) })
		entries = append(entries, all...)
		return keep(o.keep, all)
	}
	ownInputs := map[string]func() []entry{
		"growth": growingFamilies, "hypercubes": hypercubes, "minimize": redundantFamilies, "volume": solidFamilies,
	}
	if own := ownInputs[o.mode]; own != nil {
		sets = nil
		if err := generated(own()); err != nil {
			return nil, err
		}
	}
	for _, set := range sets {
		files, known := corpusSets[set]
		if set == "families" {
			if err := generated(families()); err != nil {
				return nil, err
			}
		} else if !known {
			return nil, fmt.Errorf("unknown set %q: want paper, hard, large, frontier or families", set)
		}
		for _, f := range files {
			if name := path.Base(f[0]); o.filter.MatchString(name) {
				in, err := readCorpusFile(f[0])
				if err != nil {
					return nil, fmt.Errorf("%s: %w", name, err)
				}
				entries = append(entries, entry{name: name, input: in, leader: f[1]})
			}
		}
	}
	if len(entries) == 0 {
		return nil, fmt.Errorf("%w %q", errNoMatch, o.filter)
	}
	return entries, nil
}

// readCorpusFile keeps only the rows, so that every tool gets the same task
// whichever options of the file it would honour.
func readCorpusFile(file string) (family.Instance, error) {
	corpus := os.Getenv("AJAR_CORPUS")
	if corpus == "" {
		return family.Instance{}, errors.New("set AJAR_CORPUS to the corpus folder, or use -set families")
	}
	text, err := os.ReadFile(filepath.Join(corpus, file))
	if err != nil {
		return family.Instance{}, err
	}
	in, err := readCDD(string(text))
	in.Name = strings.TrimSuffix(path.Base(file), path.Ext(file))
	return in, err
}

// keep writes the inputs to dir, unless that is empty.
func keep(dir string, entries []entry) error {
	if dir == "" {
		return nil
	}
	if err := os.MkdirAll(dir, 0o755); err != nil {
		return err
	}
	for _, e := range entries {
		for _, in := range append(e.operands[:], e.input, e.tenfold) {
			if in.Name == "" {
				continue
			}
			if _, err := writeInstance(dir, in); err != nil {
				return err
			}
		}
	}
	return nil
}
