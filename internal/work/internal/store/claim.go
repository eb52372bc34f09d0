package store

import (
	"errors"
	"io/fs"
	"os"
	"sync"
	"time"
)

// A claim is a file which says that some process is computing an entry. It only saves work: if two processes compute
// one entry, both write the same bytes.

// heartbeat is how often the holder of a claim touches it.
const heartbeat = time.Second

// Claims takes claims in a store for one process.
type Claims struct {
	Store *Store
	// Patience is how long a claim may stay untouched before its holder is taken for dead. It is measured on this
	// process's clock alone.
	Patience time.Duration

	mu   sync.Mutex
	seen map[Key]sighting
}

// A sighting is the time that another process's claim bore, and when that was first seen.
type sighting struct{ touched, since time.Time }

// Take claims an entry until release is called. ok is false if a live process holds the claim.
func (c *Claims) Take(key Key) (release func(), ok bool) {
	s := c.Store
	path := s.path(key) + claimSuffix
	_ = s.makeFolderOf(path) // where a claim cannot be written, the work goes on without one
	file, err := s.disk.OpenFile(path, os.O_CREATE|os.O_EXCL|os.O_WRONLY, 0o666)
	if err == nil {
		_ = file.Close()
	} else if errors.Is(err, fs.ErrExist) && !c.isAbandoned(key, path) {
		return nil, false
	}
	s.touch(path)
	ticker := time.NewTicker(heartbeat)
	done := make(chan struct{})
	go func() {
		for {
			select {
			case <-ticker.C:
				s.touch(path)
			case <-done:
				return
			}
		}
	}()
	return func() {
		ticker.Stop()
		close(done)
		_ = s.disk.Remove(path)
	}, true
}

func (c *Claims) isAbandoned(key Key, path string) bool {
	// On a network file system, opening a file shows its true time, where Stat may show a cached one.
	file, err := c.Store.disk.Open(path)
	if err != nil {
		return !errors.Is(err, fs.ErrNotExist)
	}
	defer file.Close()
	info, err := file.Stat()
	if err != nil {
		return false
	}
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.seen == nil {
		c.seen = map[Key]sighting{}
	}
	if !c.seen[key].touched.Equal(info.ModTime()) {
		c.seen[key] = sighting{info.ModTime(), time.Now()}
	}
	return time.Since(c.seen[key].since) >= c.Patience
}
