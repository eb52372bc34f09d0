// Package store keeps entries of bytes in a folder that many processes may share, also on a network file system. It
// needs no locks: an entry is written under another name and then renamed, and it is checked whenever it is read.
package store

import (
	"bytes"
	"cmp"
	"crypto/rand"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"hash/crc32"
	"io"
	"io/fs"
	"path/filepath"
	"sync/atomic"
	"time"

	"github.com/spf13/afero"

	"github.com/stockplan/stockplan/internal/interrupt"
	"github.com/stockplan/stockplan/internal/numeric/memory"
)

// A Key names an entry.
type Key [sha256.Size]byte

// A Store is the entries of one build of the program. They are in FOLDER/stockplan-store/BUILD/, and no other file of
// the folder is ever touched.
type Store struct {
	disk        afero.Fs
	root, build string
	limit       int64        // in bytes, for all builds together
	unpruned    atomic.Int64 // the bytes written since the limit was last applied
}

// ErrDamaged says that an entry is not what this build wrote under its key.
var ErrDamaged = errors.New("the entry is damaged or foreign")

// Open gives the store in a folder, which need not exist yet. The build must be fit for a file's name.
func Open(disk afero.Fs, folder, build string, limit int64) *Store {
	return &Store{disk: disk, root: filepath.Join(folder, "stockplan-store"), build: build, limit: limit}
}

// path spreads the entries over 256 folders, since some file systems are slow with very large ones.
func (s *Store) path(key Key) string {
	name := hex.EncodeToString(key[:])
	return filepath.Join(s.root, s.build, name[:2], name[2:])
}

// seal is written before an entry's content. It covers the build and the key, so a file that was copied from another
// place is refused like a damaged one. The content, which may be large, enters by two CRCs: they find accidents, and
// take a small part of the time of SHA-256.
func (s *Store) seal(key Key, content []byte) []byte {
	hash := sha256.New()
	hash.Write([]byte(s.build))
	hash.Write(key[:])
	fmt.Fprint(hash, len(content), crc32.ChecksumIEEE(content),
		crc32.Checksum(content, crc32.MakeTable(crc32.Castagnoli)))
	return hash.Sum(nil)
}

// Read gives an entry's content, or nil if there is no such entry.
func (s *Store) Read(key Key) ([]byte, error) {
	path := s.path(key)
	info, err := s.disk.Stat(path)
	if err == nil && (!info.Mode().IsRegular() || info.Size() < sha256.Size || info.Size() > s.limit) {
		return nil, ErrDamaged
	}
	var raw []byte
	if err == nil {
		raw, err = s.readFile(path)
	}
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return nil, nil
	case err != nil:
		return nil, err
	case len(raw) < sha256.Size || !bytes.Equal(raw[:sha256.Size], s.seal(key, raw[sha256.Size:])):
		return nil, ErrDamaged
	}
	s.touch(path) // so that Prune removes it last
	return raw[sha256.Size:], nil
}

// readFile reads into memory of the file's size. It asks the open file for that, since another process may have just
// replaced the entry.
func (s *Store) readFile(path string) ([]byte, error) {
	file, err := s.disk.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	info, err := file.Stat()
	if err != nil {
		return nil, err
	}
	raw := memory.Make[byte](int(min(info.Size(), s.limit)))
	_, err = io.ReadFull(file, raw)
	return raw, err
}

// Remove removes an entry, if it can.
func (s *Store) Remove(key Key) { _ = s.disk.Remove(s.path(key)) }

// touch sets a file's time to now. Failing is harmless, as it does in a store that is only for reading.
func (s *Store) touch(path string) { _ = s.disk.Chtimes(path, time.Now(), time.Now()) }

// Write adds or replaces an entry, whole or not at all. One that is larger than the limit is left out.
func (s *Store) Write(key Key, content []byte) error {
	size := int64(sha256.Size + len(content))
	if size > s.limit {
		return nil
	}
	defer interrupt.Hold()()
	path := s.path(key)
	draft := path + "." + rand.Text() + draftSuffix
	err := s.makeFolderOf(path)
	if err == nil {
		err = s.writeFile(draft, s.seal(key, content), content)
	}
	if err == nil {
		err = s.disk.Rename(draft, path)
	}
	if err != nil {
		_ = s.disk.Remove(draft) // Prune removes it later if this fails
	}
	if errors.Is(err, fs.ErrNotExist) { // someone is deleting the store, which they may
		return nil
	}
	if s.unpruned.Add(size) > s.limit/10 {
		s.Prune()
	}
	return err
}

func (s *Store) writeFile(path string, seal, content []byte) error {
	file, err := s.disk.Create(path)
	if err != nil {
		return err
	}
	if _, err = file.Write(seal); err == nil {
		_, err = file.Write(content)
	}
	return cmp.Or(err, file.Close())
}

// makeFolderOf makes a file's folder. It also tells git to ignore the store.
func (s *Store) makeFolderOf(path string) error {
	if exists, _ := afero.DirExists(s.disk, filepath.Dir(path)); exists {
		return nil
	}
	if err := s.disk.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		return err
	}
	if ignore := filepath.Join(s.root, ".gitignore"); !s.exists(ignore) {
		_ = afero.WriteFile(s.disk, ignore, []byte("*\n"), 0o666) // only a convenience
	}
	return nil
}

func (s *Store) exists(path string) bool {
	_, err := s.disk.Stat(path)
	return err == nil
}

// Check makes the store's folder, and fails if it cannot.
func (s *Store) Check() error { return s.disk.MkdirAll(s.root, 0o777) }

// HasOnlyOtherBuilds reports whether the store holds work, none of which is this build's.
func (s *Store) HasOnlyOtherBuilds() bool {
	builds, _ := afero.Glob(s.disk, filepath.Join(s.root, "[0-9a-f]*"))
	return len(builds) > 0 && !s.exists(filepath.Join(s.root, s.build))
}
