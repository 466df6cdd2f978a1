package main

import (
	"archive/tar"
	"archive/zip"
	"cmp"
	"compress/gzip"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// common is the folder with all that does not depend on the platform.
func (r *release) common() string { return filepath.Join(r.work, "common") }

// gather fills that folder.
func (r *release) gather() error {
	to := func(name string) string { return filepath.Join(r.common(), name) }
	for _, folder := range []string{"docs", "examples/data"} {
		if err := os.CopyFS(to(folder), os.DirFS(filepath.Join(r.root, folder))); err != nil {
			return err
		}
	}
	err := cmp.Or(os.Mkdir(to("man"), 0o755), os.Mkdir(to("completions"), 0o755))
	write := func(name string, content func() ([]byte, error)) {
		var data []byte
		if err == nil {
			data, err = content()
		}
		err = cmp.Or(err, os.WriteFile(to(name), data, 0o644))
	}
	for _, name := range []string{"README.md", "LICENSE"} {
		write(name, func() ([]byte, error) { return os.ReadFile(filepath.Join(r.root, name)) })
	}
	for shell, extension := range map[string]string{"bash": "bash", "zsh": "zsh", "fish": "fish", "powershell": "ps1"} {
		write("completions/ajar."+extension, func() ([]byte, error) { return goTool(r.root, nil, "run", "./cmd/ajar", "completion", shell) })
	}
	if write("NOTICES", r.notices); err == nil {
		_, err = goTool(r.root, nil, "run", "-tags", "manual", r.linkerFlags(), "./cmd/ajar", to("man"))
	}
	return err
}

// notices returns the licences of Go and of the modules in the program, which ask to go with it.
func (r *release) notices() (text []byte, err error) {
	// Windows needs the most modules.
	const listing = `{{with .Module}}{{if not .Main}}{{.Path}}	{{.Dir}}{{end}}{{else}}Go	{{.Root}}{{end}}`
	modules, err := goTool(r.root, []string{"GOOS=windows"}, "list", "-deps", "-f", listing, "./cmd/ajar")
	if err != nil {
		return nil, err
	}
	for _, line := range slices.Compact(slices.Sorted(strings.Lines(string(modules)))) {
		name, folder, _ := strings.Cut(strings.TrimSpace(line), "\t")
		for _, file := range []string{"LICENSE", "LICENSE.txt", "COPYING"} {
			if licence, err := os.ReadFile(filepath.Join(folder, file)); err == nil {
				text = fmt.Appendf(text, "== %s ==\n\n%s\n", name, licence)
			}
		}
	}
	return text, nil
}

func packTar(w io.Writer, files fs.FS) error {
	packed := gzip.NewWriter(w)
	archive := tar.NewWriter(packed)
	return cmp.Or(archive.AddFS(files), archive.Close(), packed.Close())
}

func packZip(w io.Writer, files fs.FS) error {
	archive := zip.NewWriter(w)
	return cmp.Or(archive.AddFS(files), archive.Close())
}
