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
	cmd.Env, cmd.Stderr = append(os.Environ(), "CGO_ENABLED=0", "GOOS="+system, "GOARCH="+processor), os.Stderr
	return strings.TrimSpace(string(fatal.Must(cmd.Output())))
}

func main() {
	version, out := flag.String("version", "", "the version (default: what git describe says)"), flag.String("out", "dist", "the folder for the archives")
	flag.Parse()
	platforms := flag.Args()
	if len(platforms) == 0 {
		platforms = strings.Fields("windows/amd64 windows/arm64 darwin/amd64 darwin/arm64 linux/amd64 linux/arm64")
	}
	if *version == "" {
		*version = strings.TrimSpace(string(fatal.Must(exec.Command("git", "describe", "--tags", "--always").Output())))
	}
	fatal.Must(0, os.MkdirAll(*out, 0o755))
	var sums strings.Builder
	for _, platform := range platforms {
		name := "pmlevel-" + *version + "-" + strings.NewReplacer("/", "-", "darwin", "macos").Replace(platform)
		files := contents(platform, *version, name)
		data, ext := pack(files, strings.HasPrefix(platform, "windows"))
		fatal.Must(0, os.WriteFile(filepath.Join(*out, name+ext), data, 0o644))
		fmt.Fprintf(&sums, "%x  %s\n", sha256.Sum256(data), name+ext)
	}
	fatal.Must(0, os.WriteFile(filepath.Join(*out, "SHA256SUMS"), []byte(sums.String()), 0o644))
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
	for _, name := range slices.Concat([]string{"README.md", "LICENSE"}, fatal.Must(filepath.Glob("docs/*")), fatal.Must(filepath.Glob("samples/*"))) {
		if !strings.Contains(name, ".leveled.") && !strings.Contains(name, ".report.") {
			add(filepath.ToSlash(name), fatal.Must(os.ReadFile(name)), 0o644)
		}
	}
	return files
}

// notices returns the licences of Go and of each module in the program.
func notices(platform string) []byte {
	folders := map[string]string{"Go": goTool(platform, "env", "GOROOT")}
	for line := range strings.Lines(goTool(platform, "list", "-deps", "-f", "{{with .Module}}{{if not .Main}}{{.Path}} {{.Version}}\t{{.Dir}}{{end}}{{end}}", "./cmd/pmlevel")) {
		if module, folder, ok := strings.Cut(strings.TrimSpace(line), "\t"); ok {
			folders[module] = folder
		}
	}
	var text bytes.Buffer
	for _, module := range slices.Sorted(maps.Keys(folders)) {
		before := text.Len()
		for _, entry := range fatal.Must(os.ReadDir(folders[module])) {
			if name := strings.ToUpper(entry.Name()); !entry.IsDir() && (strings.HasPrefix(name, "LICEN") || strings.HasPrefix(name, "NOTICE") || strings.HasPrefix(name, "COPYING")) {
				fmt.Fprintf(&text, "==== %s: %s ====\n\n%s\n\n", module, entry.Name(), fatal.Must(os.ReadFile(filepath.Join(folders[module], entry.Name()))))
			}
		}
		if text.Len() == before {
			log.Fatalf("%s has no licence file in %s", module, folders[module])
		}
	}
	return text.Bytes()
}

func pack(files fs.FS, zipped bool) (data []byte, ext string) {
	var out bytes.Buffer
	if zipped {
		w := zip.NewWriter(&out)
		fatal.Must(0, w.AddFS(files))
		fatal.Must(0, w.Close())
		return out.Bytes(), ".zip"
	}
	compressor := gzip.NewWriter(&out)
	w := tar.NewWriter(compressor)
	fatal.Must(0, w.AddFS(files))
	fatal.Must(0, w.Close())
	fatal.Must(0, compressor.Close())
	return out.Bytes(), ".tar.gz"
}
