// Command release builds the archives of a release, with their checksums, into dist:
//
//	go run ./internal/dev/release v1.2.3
package main

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"compress/gzip"
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"time"

	"github.com/stockplan/stockplan/internal/render/outdir"
)

// epoch is the time of every file in an archive, so that the same commit gives the same checksums.
var epoch = time.Date(2000, time.January, 1, 0, 0, 0, 0, time.UTC)

func main() {
	log.SetFlags(0)
	if len(os.Args) != 2 || !regexp.MustCompile(`^v\d+\.\d+\.\d+(-[\w.]+)?$`).MatchString(os.Args[1]) {
		log.Fatal("From the repository's root: go run ./internal/dev/release v1.2.3")
	}
	if err := release(os.Args[1]); err != nil {
		log.Fatal(err)
	}
}

func release(version string) error {
	var files []outdir.File
	var sums bytes.Buffer
	for _, system := range []string{"darwin", "linux", "windows"} {
		for _, processor := range []string{"amd64", "arm64"} {
			name, archive, err := build(version, system, processor)
			if err != nil {
				return err
			}
			log.Print("built ", name)
			fmt.Fprintf(&sums, "%x  %s\n", sha256.Sum256(archive), name)
			files = append(files, outdir.Bytes(name, archive))
		}
	}
	return outdir.Write(context.Background(), "dist", nil, append(files, outdir.Bytes("SHA256SUMS", sums.Bytes()))...)
}

// build makes one platform's archive: a folder with the binary, the licence and the manual.
func build(version, system, processor string) (name string, archive []byte, err error) {
	stage, err := os.MkdirTemp("", "stockplan-release")
	if err != nil {
		return "", nil, err
	}
	defer os.RemoveAll(stage)
	name = fmt.Sprintf("stockplan_%s_%s_%s", version, system, processor)
	folder := filepath.Join(stage, name)
	if err := os.CopyFS(filepath.Join(folder, "docs"), os.DirFS("docs")); err != nil {
		return "", nil, err
	}
	if err := copyInto(folder, "LICENSE", "README.md"); err != nil {
		return "", nil, err
	}
	compile := exec.Command("go", "build", "-trimpath", "-o", folder,
		"-ldflags=-s -w -X github.com/stockplan/stockplan/internal/version.release="+version, "./cmd/stockplan")
	compile.Env = append(os.Environ(), "CGO_ENABLED=0", "GOOS="+system, "GOARCH="+processor)
	compile.Stderr = os.Stderr
	if err := compile.Run(); err != nil {
		return "", nil, fmt.Errorf("building %s: %w", name, err)
	}
	var packed bytes.Buffer
	if system == "windows" {
		name = name + ".zip"
		err = writeZip(&packed, os.DirFS(stage))
	} else {
		name = name + ".tar.gz"
		err = writeTar(&packed, os.DirFS(stage))
	}
	return name, packed.Bytes(), err
}

func copyInto(folder string, names ...string) error {
	for _, name := range names {
		content, err := os.ReadFile(name)
		if err != nil {
			return err
		}
		if err := os.WriteFile(filepath.Join(folder, name), content, 0o644); err != nil {
			return err
		}
	}
	return nil
}

// pack writes each file to the entry that create makes for it.
func pack(from fs.FS, create func(path string, size int) (io.Writer, error)) error {
	return fs.WalkDir(from, ".", func(path string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		content, err := fs.ReadFile(from, path)
		if err != nil {
			return err
		}
		w, err := create(path, len(content))
		if err == nil {
			_, err = w.Write(content)
		}
		return err
	})
}

func writeZip(w io.Writer, from fs.FS) error {
	archive := zip.NewWriter(w)
	return errors.Join(pack(from, func(path string, _ int) (io.Writer, error) {
		return archive.CreateHeader(&zip.FileHeader{Name: path, Method: zip.Deflate, Modified: epoch})
	}), archive.Close())
}

func writeTar(w io.Writer, from fs.FS) error {
	compressed := gzip.NewWriter(w)
	archive := tar.NewWriter(compressed)
	return errors.Join(pack(from, func(path string, size int) (io.Writer, error) {
		header := &tar.Header{Name: path, Size: int64(size), Mode: 0o644, ModTime: epoch}
		if filepath.Base(path) == "stockplan" {
			header.Mode = 0o755
		}
		return archive, archive.WriteHeader(header)
	}), archive.Close(), compressed.Close())
}
