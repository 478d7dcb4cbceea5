package main

import (
	"context"
	"fmt"
	"os/exec"
	"strings"
	"time"

	"banns/internal/base/number"
)

// cost is what a process took, from its start to its exit.
type cost struct {
	wall time.Duration
	// peakBytes is 0 where the system does not say.
	peakBytes int64
}

// patience is how long a command is repeated for.
const patience = 20 * time.Second

// timing gathers the runs of one command.
type timing struct {
	command   []string
	walls     []time.Duration
	spent     time.Duration
	peakBytes int64
	// printed is the output of the latest run.
	printed string
}

// typical is the median time and the highest peak.
func (t *timing) typical() cost { return cost{number.Median(t.walls), t.peakBytes} }

// alternate runs the commands in turn, until each has had its runs or used up its patience.
// A shared machine's speed drifts, and taking turns lets the drift affect both sides of a ratio.
func alternate(ctx context.Context, runs int, timings ...*timing) error {
	for range runs {
		for _, t := range timings {
			if t.spent >= patience {
				continue
			}
			c, printed, err := measure(ctx, t.command)
			if err != nil {
				return err
			}
			t.walls = append(t.walls, c.wall)
			t.spent += c.wall
			t.peakBytes = max(t.peakBytes, c.peakBytes)
			t.printed = printed
		}
	}
	return nil
}

func measure(ctx context.Context, command []string) (c cost, printed string, err error) {
	var stdout, stderr strings.Builder
	process := exec.CommandContext(ctx, command[0], command[1:]...)
	process.Stdout = &stdout
	process.Stderr = &stderr
	start := time.Now()
	if err := process.Run(); err != nil {
		return cost{}, "", fmt.Errorf("%s: %w\n%s", strings.Join(command, " "), err, stderr.String())
	}
	return cost{time.Since(start), peakBytes(process.ProcessState)}, stdout.String(), nil
}
