package lanes

import "github.com/stockplan/stockplan/internal/numeric/vec"

// A Span is Count consecutive trajectories from number First. They are simulated in blocks, each of which starts at a
// multiple of vec.Width.
type Span struct{ First, Count int }

// Blocks is how many blocks hold the trajectories.
func (s Span) Blocks() int { return s.BlockOf(s.Count-1) + 1 }

// BlockOf gives the block that holds a trajectory. Both are counted from the span's first.
func (s Span) BlockOf(i int) int { return (s.First+i)/vec.Width - s.First/vec.Width }

// FirstOf gives the number of the trajectory in the first lane of one of the blocks.
func (s Span) FirstOf(block int) int { return (s.First/vec.Width + block) * vec.Width }

// Keep copies those of a block's values that are in the span into the list of them all.
func (s Span) Keep(all []float64, block int, values *vec.Lanes) {
	offset := s.FirstOf(block) - s.First
	copy(all[max(offset, 0):], values[max(-offset, 0):])
}
