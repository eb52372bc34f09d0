package simulation

import (
	"fmt"

	"github.com/stockplan/stockplan/engine/project"
	"github.com/stockplan/stockplan/eval"
)

// A Digest boils a trajectory's series down to a few numbers as soon as it has been simulated. Only those are kept.
type Digest struct {
	Size int // how many numbers
	// Fill writes them for a block of trajectories, by number and trajectory. It reads values as the reduce of [Ask]
	// does. Any thread may call it.
	Fill func(numbers [][]float64, values [][][]float64)
}

// AskOfDigests is [Ask] for a question that needs only a digest of each trajectory. Its reduce reads them by number
// and trajectory.
func AskOfDigests[T any](
	c *eval.Context, s *Simulation, q Question, d Digest, reduce func(numbers [][]float64) T,
) (T, error) {
	e := s.entryOf(q)
	e.digest = &digest{d, q}
	e.reduce = func(values [][][]float64) any { return reduce(values[0]) }
	return answerOf[T](c, s, e)
}

// A digest is a Digest with what it reads.
type digest struct {
	Digest
	Question
}

func (d *digest) column() column { return column{digest: fmt.Sprint(d.Key, " in ", d.Years)} }

// rows spans its numbers, counted from 0.
func (d *digest) rows() Span { return Span{0, d.Size - 1} }

// digestsOf lists the digests that some questions read, each once.
func digestsOf(entries []*entry) (digests []*digest) {
	listed := map[column]bool{}
	for _, e := range entries {
		if d := e.digest; d != nil && !listed[d.column()] {
			listed[d.column()] = true
			digests = append(digests, d)
		}
	}
	return digests
}

// A digester fills a digest on one thread.
type digester struct {
	*digest
	wants   []int // of each series, in the host's blocks
	values  [][][]float64
	numbers [][]float64
}

func newDigester(d *digest, wants []int) *digester {
	w := &digester{digest: d, wants: wants, numbers: make([][]float64, d.Size)}
	for range wants {
		w.values = append(w.values, make([][]float64, d.Years.Last-d.Years.First+1))
	}
	return w
}

// fill writes a block's part of the rows, which starts at an offset.
func (w *digester) fill(rows [][]float64, offset int, block *project.Block) {
	for k, want := range w.wants {
		for y := range w.values[k] {
			w.values[k][y] = block.Values(want, w.Years.First+y)
		}
	}
	for n, row := range rows {
		w.numbers[n] = row[offset:][:block.Count]
	}
	w.Fill(w.numbers, w.values)
}
