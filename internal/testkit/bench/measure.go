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

// repeat returns the median time and the highest peak of some runs of a
// command, and what it printed.
func repeat(ctx context.Context, command []string, runs int) (typical cost, printed string, err error) {
	var walls []time.Duration
	for start := time.Now(); len(walls) < runs && time.Since(start) < patience; {
		var c cost
		c, printed, err = measure(ctx, command)
		if err != nil {
			return cost{}, "", err
		}
		walls = append(walls, c.wall)
		typical.peakBytes = max(typical.peakBytes, c.peakBytes)
	}
	typical.wall = number.Median(walls)
	return typical, printed, nil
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
