package source

import (
	"regexp"
	"sync"
)

// LazyPattern compiles a pattern when it is first used, to keep start-up quick.
func LazyPattern(pattern string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(pattern) })
}
