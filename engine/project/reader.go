package project

import "context"

// A Reader simulates any block of a sampling on request. Block 0 holds the first trajectory, and each later one starts
// at a multiple of the length of dist.Lanes. A reader serves one thread, and its block is good until the next call.
type Reader func(block int) (*Block, error)

// Readers gives a function that makes a reader, so that several models can be run side by side on the same
// trajectories. A model with nothing random has only block 0, with one trajectory.
func (m *Model) Readers(ctx context.Context, s Sampling, wants []Want) (newReader func() Reader, err error) {
	r, err := m.newRun(ctx, s, wants)
	if err != nil {
		return nil, err
	}
	return func() Reader {
		var last *Block
		simulate := r.worker(func(b *Block) error {
			last = b
			return nil
		})
		return func(block int) (*Block, error) {
			err := simulate(block)
			return last, err
		}
	}, nil
}
