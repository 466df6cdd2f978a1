package main

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"strings"
	"testing"
)

const root = "../.."

var (
	shellExample = regexp.MustCompile(`(?m)^    \$ (.*)\n((?:\n?    [^$\n].*\n)*)`) // a command and its output
	goExample    = regexp.MustCompile("(?s)```go\n(.*?)```")
	link         = regexp.MustCompile(`\]\(([^):#]+)[^):]*\)`)
	indent       = regexp.MustCompile(`(?m)^(    |\t+)`)
)

func read(t *testing.T, file string) string {
	t.Helper()
	text, err := os.ReadFile(file)
	if err != nil {
		t.Fatal(err)
	}
	return strings.ReplaceAll(string(text), "\r\n", "\n")
}

func eachPage(t *testing.T, check func(t *testing.T, page, text string)) {
	t.Helper()
	pages, err := filepath.Glob(root + "/docs/*.md")
	if err != nil || len(pages) == 0 {
		t.Fatalf("no docs: %v", err)
	}
	for _, page := range append(pages, root+"/README.md") {
		t.Run(filepath.Base(page), func(t *testing.T) { check(t, page, read(t, page)) })
	}
}

// The commands of a page run in order, in a folder that has the examples of a checkout.
func TestTheDocsShowWhatTheirCommandsPrint(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("the commands are for a POSIX shell")
	}
	eachPage(t, func(t *testing.T, _, text string) {
		dir := t.TempDir()
		if err := os.CopyFS(dir+"/examples/data", os.DirFS(root+"/examples/data")); err != nil {
			t.Fatal(err)
		}
		examples := shellExample.FindAllStringSubmatch(text, -1)
		if prompts := strings.Count(text, "  $ "); prompts != len(examples) {
			t.Errorf("%d prompts, but %d examples that can be run", prompts, len(examples))
		}
		for _, example := range examples {
			cmd := exec.CommandContext(t.Context(), "sh", "-c", strings.Replace(example[1], "go run ./cmd/ajar", "ajar", 1))
			if cmd.Dir = dir; strings.HasPrefix(example[1], "go run ./examples") {
				cmd.Dir = root
			}
			got, err := cmd.CombinedOutput()
			if want := indent.ReplaceAllString(example[2], ""); string(got) != want || err != nil && want == "" {
				t.Errorf("%s\ngot (%v):\n%swant:\n%s", example[1], err, got, want)
			}
		}
		comparePictures(t, dir)
	})
}

// comparePictures checks that the pictures in the docs are those that their commands have drawn in dir.
func comparePictures(t *testing.T, dir string) {
	t.Helper()
	if runtime.GOARCH != "amd64" {
		return // fused arithmetic may round a pixel the other way
	}
	drawn, _ := filepath.Glob(dir + "/*.svg")
	for _, file := range drawn {
		kept, err := os.ReadFile(root + "/docs/pictures/" + filepath.Base(file))
		if err != nil || !bytes.Equal(kept, []byte(read(t, file))) {
			t.Errorf("docs/pictures/%s is not what its command draws (%v)", filepath.Base(file), err)
		}
	}
}

func TestTheGoInTheDocsComesFromRunnableExamples(t *testing.T) {
	var examples string
	for _, dir := range []string{"", "/format", "/plot"} {
		examples += indent.ReplaceAllString(read(t, root+dir+"/example_test.go"), "")
	}
	eachPage(t, func(t *testing.T, _, text string) {
		for _, block := range goExample.FindAllStringSubmatch(text, -1) {
			if !strings.Contains(examples, indent.ReplaceAllString(block[1], "")) {
				t.Errorf("no Example has:\n%s", block[1])
			}
		}
	})
}

func TestTheLinksInTheDocsLeadToFiles(t *testing.T) {
	eachPage(t, func(t *testing.T, page, text string) {
		for _, target := range link.FindAllStringSubmatch(text, -1) {
			if _, err := os.Stat(filepath.Join(filepath.Dir(page), target[1])); err != nil {
				t.Error(err)
			}
		}
	})
}
