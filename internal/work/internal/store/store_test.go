package store

import (
	"bytes"
	"errors"
	"path/filepath"
	"sync"
	"testing"
	"time"

	"github.com/spf13/afero"
)

func write(t *testing.T, s *Store, key Key, content string) {
	t.Helper()
	if err := s.Write(key, []byte(content)); err != nil {
		t.Fatal(err)
	}
}

func TestOnlyWhatThisBuildWroteUnderAKeyIsRead(t *testing.T) {
	disk := afero.NewMemMapFs()
	s, other := Open(disk, "s", "aa", 1e6), Open(disk, "s", "bb", 1e6)
	write(t, other, Key{1}, "of another build")
	if !s.HasOnlyOtherBuilds() {
		t.Error("the other build's work is not noticed")
	}
	write(t, s, Key{1}, "one")
	write(t, s, Key{2}, "two")
	if got, err := s.Read(Key{1}); string(got) != "one" || err != nil {
		t.Errorf("got %q, %v", got, err)
	}
	if got, err := s.Read(Key{3}); got != nil || err != nil {
		t.Errorf("a missing entry gave %q, %v", got, err)
	}
	own, _ := afero.ReadFile(disk, s.path(Key{1}))
	otherKey, _ := afero.ReadFile(disk, s.path(Key{2}))
	otherBuild, _ := afero.ReadFile(disk, other.path(Key{1}))
	for _, raw := range [][]byte{nil, own[:len(own)-1], bytes.Replace(own, []byte("one"), []byte("two"), 1), otherKey,
		otherBuild} {
		_ = afero.WriteFile(disk, s.path(Key{1}), raw, 0o666)
		if got, err := s.Read(Key{1}); !errors.Is(err, ErrDamaged) {
			t.Errorf("a spoilt entry gave %q, %v", got, err)
		}
	}
}

func TestTheEntriesUsedLongestAgoGoFirst(t *testing.T) {
	disk := afero.NewMemMapFs()
	const entrySize = 32 + 8
	s := Open(disk, "s", "aa", 3*entrySize)
	theirs := filepath.Join(s.root, "notes.txt")
	_ = afero.WriteFile(disk, theirs, make([]byte, 1000), 0o666)
	for i := range byte(3) {
		write(t, s, Key{i}, "12345678")
		_ = disk.Chtimes(s.path(Key{i}), time.Unix(int64(i), 0), time.Unix(int64(i), 0))
	}
	_, _ = s.Read(Key{0})
	write(t, s, Key{3}, "12345678")
	for i, want := range []bool{true, false, true, true} {
		if got, _ := s.Read(Key{byte(i)}); (got != nil) != want {
			t.Errorf("entry %d: kept is %v", i, !want)
		}
	}
	if !s.exists(theirs) {
		t.Error("a file that is not an entry was removed")
	}
}

func TestWritersAndDeletersNeverShowHalfAnEntry(t *testing.T) {
	disk, folder := afero.NewOsFs(), t.TempDir()
	content := bytes.Repeat([]byte("entry"), 20_000)
	var all sync.WaitGroup
	for range 4 {
		all.Go(func() {
			s := Open(disk, folder, "aa", 1e9)
			for i := range 30 {
				_ = s.Write(Key{}, content) // it may meet a folder that is being removed
				if got, err := s.Read(Key{}); errors.Is(err, ErrDamaged) || got != nil && !bytes.Equal(got, content) {
					t.Errorf("read %d bytes: %v", len(got), err)
				}
				if i%10 == 0 {
					_ = disk.RemoveAll(s.root)
				}
			}
		})
	}
	all.Wait()
}

func TestAClaimHoldsUntilItIsReleasedOrAbandoned(t *testing.T) {
	s := Open(afero.NewOsFs(), t.TempDir(), "aa", 1e6)
	first, patient, hasty := &Claims{Store: s}, &Claims{Store: s, Patience: time.Hour}, &Claims{Store: s}
	release, _ := first.Take(Key{})
	if _, ok := patient.Take(Key{}); ok {
		t.Error("a live claim was taken")
	}
	release()
	release, ok := patient.Take(Key{})
	if !ok {
		t.Fatal("a released claim was not taken")
	}
	defer release()
	if release, ok := hasty.Take(Key{}); ok {
		release()
	} else {
		t.Error("a claim was not taken once the patience had run out")
	}
}
