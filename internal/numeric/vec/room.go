package vec

import "sync"

// A Room lends rows to one piece of work, and takes them all back at its end. Work that is repeated very often then
// leaves no garbage, and stays in the processor's cache.
type Room struct {
	all  []Lanes
	lent int // may pass len(all), which then grows for the next piece
}

var rooms = sync.Pool{New: func() any { return new(Room) }}

// TakeRoom gives a room for one goroutine, until [Room.Free].
func TakeRoom() *Room { return rooms.Get().(*Room) }

// Row lends a row of zeros.
func (r *Room) Row(length int) []Lanes {
	r.lent += length
	if r.lent > len(r.all) {
		return make([]Lanes, length)
	}
	row := r.all[r.lent-length : r.lent : r.lent]
	clear(row)
	return row
}

// Free gives the room up. None of its rows may be used again.
func (r *Room) Free() {
	if r.lent > len(r.all) {
		r.all = make([]Lanes, r.lent+r.lent/2)
	}
	r.lent = 0
	rooms.Put(r)
}
