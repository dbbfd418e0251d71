// Command release builds the archives in dist/, with their checksums. Run it
// from the project's root. Its arguments, such as linux/amd64, pick platforms.
package main

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"compress/gzip"
	"crypto/sha256"
	"flag"
	"fmt"
	"io/fs"
	"log"
	"maps"
	"os"
	"os/exec"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"testing/fstest"
	"time"

	"pmlevel/internal/fatal"
)

func goTool(platform string, args ...string) string {
	system, processor, _ := strings.Cut(platform, "/")
	cmd := exec.Command("go", args...)
	cmd.Env = append(os.Environ(), "CGO_ENABLED=0", "GOOS="+system, "GOARCH="+processor)
	cmd.Stderr = os.Stderr
	return strings.TrimSpace(string(fatal.Must(cmd.Output())))
}

func main() {
	version := flag.String("version", "", "the version (default: what git describe says)")
	out := flag.String("out", "dist", "the folder for the archives")
	flag.Parse()
	platforms := flag.Args()
	if len(platforms) == 0 {
		platforms = strings.Fields("windows/amd64 windows/arm64 darwin/amd64 darwin/arm64 linux/amd64 linux/arm64")
	}
	if *version == "" {
		*version = strings.TrimSpace(string(fatal.Must(exec.Command("git", "describe", "--tags", "--always").Output())))
	}
	fatal.Check(os.MkdirAll(*out, 0o755))
	var sums strings.Builder
	for _, platform := range platforms {
		name := "pmlevel-" + *version + "-" + strings.NewReplacer("/", "-", "darwin", "macos").Replace(platform)
		files := contents(platform, *version, name)
		data, ext := pack(files, strings.HasPrefix(platform, "windows"))
		fatal.Check(os.WriteFile(filepath.Join(*out, name+ext), data, 0o644))
		fmt.Fprintf(&sums, "%x  %s\n", sha256.Sum256(data), name+ext)
	}
	fatal.Check(os.WriteFile(filepath.Join(*out, "SHA256SUMS"), []byte(sums.String()), 0o644))
	fmt.Print(sums.String())
}

// contents returns an archive's files, under one folder.
func contents(platform, version, folder string) fstest.MapFS {
	work := fatal.Must(os.MkdirTemp("", "release"))
	defer os.RemoveAll(work)
	files := fstest.MapFS{folder: {Mode: fs.ModeDir | 0o755, ModTime: time.Now()}}
	add := func(name string, data []byte, mode fs.FileMode) {
		files[path.Join(folder, name)] = &fstest.MapFile{Data: data, Mode: mode, ModTime: time.Now()}
	}
	program := "pmlevel" + goTool(platform, "env", "GOEXE")
	goTool(platform, "build", "-trimpath", "-ldflags", "-s -w -X main.version="+version, "-o", filepath.Join(work, program), "./cmd/pmlevel")
	add(program, fatal.Must(os.ReadFile(filepath.Join(work, program))), 0o755)
	add("NOTICES.txt", notices(platform), 0o644)
	add("docs", nil, fs.ModeDir|0o755)
	add("samples", nil, fs.ModeDir|0o755)
	docs := fatal.Must(filepath.Glob("docs/*"))
	samples := fatal.Must(filepath.Glob("samples/*"))
	for _, name := range slices.Concat([]string{"README.md", "LICENSE"}, docs, samples) {
		leftByARun := strings.Contains(name, ".leveled.") || strings.Contains(name, ".report.")
		if !leftByARun && filepath.Ext(name) != ".go" {
			add(filepath.ToSlash(name), fatal.Must(os.ReadFile(name)), 0o644)
		}
	}
	return files
}

// notices returns the licences of Go and of each module in the program.
func notices(platform string) []byte {
	folders := map[string]string{"Go": goTool(platform, "env", "GOROOT")}
	const moduleAndFolder = "{{with .Module}}{{if not .Main}}{{.Path}} {{.Version}}\t{{.Dir}}{{end}}{{end}}"
	modules := goTool(platform, "list", "-deps", "-f", moduleAndFolder, "./cmd/pmlevel")
	for line := range strings.Lines(modules) {
		if module, folder, ok := strings.Cut(strings.TrimSpace(line), "\t"); ok {
			folders[module] = folder
		}
	}
	var text bytes.Buffer
	for _, module := range slices.Sorted(maps.Keys(folders)) {
		before := text.Len()
		for _, entry := range fatal.Must(os.ReadDir(folders[module])) {
			if isNotice(entry) {
				notice := fatal.Must(os.ReadFile(filepath.Join(folders[module], entry.Name())))
				fmt.Fprintf(&text, "==== %s: %s ====\n\n%s\n\n", module, entry.Name(), notice)
			}
		}
		if text.Len() == before {
			log.Fatalf("%s has no licence file in %s", module, folders[module])
		}
	}
	return text.Bytes()
}

func isNotice(entry fs.DirEntry) bool {
	name := strings.ToUpper(entry.Name())
	opens := func(prefix string) bool { return strings.HasPrefix(name, prefix) }
	return !entry.IsDir() && slices.ContainsFunc([]string{"LICEN", "NOTICE", "COPYING"}, opens)
}

func pack(files fs.FS, zipped bool) (data []byte, ext string) {
	var out bytes.Buffer
	if zipped {
		w := zip.NewWriter(&out)
		fatal.Check(w.AddFS(files))
		fatal.Check(w.Close())
		return out.Bytes(), ".zip"
	}
	compressor := gzip.NewWriter(&out)
	w := tar.NewWriter(compressor)
	fatal.Check(w.AddFS(files))
	fatal.Check(w.Close())
	fatal.Check(compressor.Close())
	return out.Bytes(), ".tar.gz"
}
