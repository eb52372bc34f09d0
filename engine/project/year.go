package project

// step runs one year of the block that starts at trajectory first, up to the point where it can be recorded.
// A block's years come in order.
func (s *simulation) step(first, year int) error {
	s.openYear(first, year)
	return s.closeYear()
}

// openYear is the part of a step that comes before the year's fishing is decided.
func (s *simulation) openYear(first, year int) {
	s.stock.OpenYear(first, year)
	if year == s.Site.FirstYear {
		s.fishery.Reset()
		s.manager.reset()
	}
	if s.steering != nil {
		s.steering.OpenYear()
	}
}

// closeYear is the rest of a step.
func (s *simulation) closeYear() error {
	s.manager.giveOrders()
	s.fishery.Fish()
	if s.steering != nil {
		s.steering.CloseYear()
	}
	if err := s.stock.CloseYear(); err != nil {
		return err
	}
	s.manager.closeYear()
	return nil
}
