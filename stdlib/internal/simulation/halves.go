package simulation

import (
	"math/bits"
	"slices"
	"sync"
)

const (
	// halfCount is one less than a power of two, so that any two halves have half their trajectories in common.
	halfCount = 15
	// allTrajectories stands in place of the number of a half.
	allTrajectories = 0
)

// onHalf gives a simulation whose questions read one half of the trajectories. They go on the same agenda, so one run
// serves every half.
func (s *Simulation) onHalf(number int) *Simulation {
	if number == allTrajectories || s.trajectories() == 1 {
		return s
	}
	half := *s
	half.half = number
	return &half
}

// tasksByHalf gives the tasks that answer some questions, each from the trajectories that it reads. A half's questions
// make one task, so that only the halves being worked on are held in memory.
func tasksByHalf(entries []*answering, all trajectories) (tasks []task) {
	var byHalf [halfCount + 1][]*answering
	for _, e := range entries {
		byHalf[e.half] = append(byHalf[e.half], e)
	}
	for number, own := range byHalf {
		if number == allTrajectories {
			tasks = append(tasks, tasksFor(own, all)...)
		} else if own != nil {
			tasks = append(tasks, func() { answerOnHalf(number, own, all) })
		}
	}
	return tasks
}

// halfBuffers hold the copies of halves, which would cost nearly as much to allocate as to fill.
var halfBuffers = sync.Pool{New: func() any { return new([]float64) }}

func answerOnHalf(number int, entries []*answering, all trajectories) {
	var questions []*entry
	for _, e := range entries {
		questions = append(questions, e.entry)
	}
	half := trajectories{}
	for which, years := range yearsRead(questions) {
		buffer := halfBuffers.Get().(*[]float64)
		defer halfBuffers.Put(buffer)
		half[which] = seriesValues{firstYear: years.First, byYear: copyHalf(number, all[which].in(years), buffer)}
	}
	for _, do := range tasksFor(entries, half) {
		do()
	}
}

// copyHalf copies one half's trajectories into a buffer, and gives them by year.
//
// Half k holds trajectory i if k AND i has an even number of bits set, which is a Walsh function. These functions are
// orthogonal, so the halves' means differ from the overall mean independently. Whether a trajectory is in a half does
// not depend on how many there are, which keeps two plans paired.
func copyHalf(number int, byYear [][]float64, buffer *[]float64) [][]float64 {
	picked := make([]int, 0, len(byYear[0])/2+halfCount)
	for i := range byYear[0] {
		if bits.OnesCount(uint(number&i))%2 == 0 {
			picked = append(picked, i)
		}
	}
	half := make([][]float64, len(byYear))
	*buffer = slices.Grow((*buffer)[:0], len(byYear)*len(picked))
	for y, all := range byYear {
		row := (*buffer)[y*len(picked) : (y+1)*len(picked)]
		for k, i := range picked {
			row[k] = all[i]
		}
		half[y] = row
	}
	return half
}
