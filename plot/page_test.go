package plot

import (
	"cmp"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

// visit opens a page in Chromium, with a script added, and returns all that it logs, errors too.
func visit(t *testing.T, page, script string) (logged []string) {
	t.Helper()
	browser, err := exec.LookPath("chromium")
	if err != nil {
		t.Skip("chromium is not installed")
	}
	folder := t.TempDir()
	file := filepath.Join(folder, "page.html")
	if err := os.WriteFile(file, []byte(page+"<script>"+script+"</script>"), 0o600); err != nil {
		t.Fatal(err)
	}
	// The sandbox does not start in most containers, and the page is our own.
	output, err := exec.CommandContext(t.Context(), browser, "--headless", "--no-sandbox", "--disable-gpu", "--disable-background-networking",
		"--disable-component-update", "--no-first-run", "--enable-logging=stderr", "--window-size=900,1000",
		"--user-data-dir="+filepath.Join(folder, "profile"), "--dump-dom", "file://"+file).CombinedOutput()
	if err != nil {
		t.Fatalf("%v\n%s", err, output)
	}
	for _, match := range regexp.MustCompile(`(?m):CONSOLE.*?\] "(.*)", source: `).FindAllStringSubmatch(string(output), -1) {
		logged = append(logged, strings.TrimPrefix(match[1], "seen: "))
	}
	return logged
}

func TestPageInChromium(t *testing.T) {
	box, empty := layer(t, "{ [x, y, z] : 0 <= x <= 1, 0 < y <= 1, 0 <= z <= 1/2 }"), layer(t, "{ [x, y, z] : false }")
	box.Name = hostile
	var page strings.Builder
	script, err := os.ReadFile("testdata/visit.js")
	if err := cmp.Or(err, New(box, empty).WriteHTML(t.Context(), &page)); err != nil {
		t.Fatal(err)
	}
	want := []string{
		"4+4 vertex, 8+4 edge, 5+1 face",
		"Excluded face of " + hostile + ": y > 0",
		"Excluded vertex of " + hostile + ": closure_point(1, 0, 1/2)",
		"dragging moves it", "hovering does nothing", "a key moves it", "the wheel moves it",
		"0 images", hostile,
	}
	if got := visit(t, page.String(), string(script)); !slices.Equal(got, want) {
		t.Errorf("got\n%s\nwant\n%s", strings.Join(got, "\n"), strings.Join(want, "\n"))
	}
}
