package method

import (
	"sync"

	"banns/internal/data/frame"
)

// Shared holds what a method works out from [Group.Whole], once for all its groups.
type Shared[T any] struct {
	mutex sync.Mutex
	whole *frame.Frame
	value T
}

// Of returns the value, and finds it if this is the first group to ask.
func (s *Shared[T]) Of(whole *frame.Frame, find func(whole *frame.Frame) T) T {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if s.whole != whole {
		s.value = find(whole)
		s.whole = whole
	}
	return s.value
}
