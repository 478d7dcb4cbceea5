package main

import (
	"cmp"
	"context"
	"os"
	"path/filepath"
	"strings"
)

const peerFolder = "internal/testkit/bench/peer/"

// job is one line of the table. In its commands, $DIR is the job's own folder.
type job struct {
	name, title string
	// simulate is the R script that writes the job's survey, with its argument.
	simulate string
	// input is the name of that file, if it is not survey.csv.
	input string
	// spec is what banns builds, and peer the R script that does the same.
	spec, peer string
	// results is the file of the report that holds the columns which R prints.
	results string
	columns []string
	// tolerance is the largest difference allowed between the two.
	tolerance float64
	// served jobs time `banns serve`, and not a build.
	served bool
}

var jobs = []job{
	{
		name: "feeney", title: "The Feeney report, against R Markdown",
		spec: "analyses/feeney-1972.yaml", peer: "feeney.R " + peerFolder + "feeney.Rmd $DIR",
		results: "feeney-1972/results/free.parameters.csv", columns: []string{"estimate"}, tolerance: fitTolerance,
	},
	survey("25k", "Coale-McNeil curves for five cohorts, 25,000 women", "survey.R 25000"),
	survey("5m", "The same, 5 million women", "survey.R 5000000"),
	survey("50m", "The same, 50 million women", "survey.R 50000000"),
	survey("continuous", "One fit, a million women, continuous ages and covariate", "variant.R continuous"),
	survey("groups", "A thousand `by` groups of a thousand women", "variant.R groups"),
	{
		name: "table", title: "A survey table, 5 million women in 5,000 clusters", simulate: "clustered.R 5000000",
		spec: peerFolder + "table.yaml", peer: "table.R $DIR/survey.csv",
		results: "table/results/shares.estimates.csv", columns: []string{"estimate", "se"}, tolerance: exactTolerance,
	},
	{
		name: "life", title: "Five life tables and their test, 5 million women", simulate: "clustered.R 5000000",
		spec: peerFolder + "life.yaml", peer: "life.R $DIR/survey.csv",
		results: "life/results/marriage.at.csv", columns: []string{"cumulative", "se"}, tolerance: exactTolerance,
	},
	{
		name: "stata", title: "A survey table from ten of 5,000 columns in Stata, 50,000 women",
		simulate: "wide.R", input: "survey.dta",
		spec: peerFolder + "stata.yaml", peer: "stata.R $DIR/survey.dta",
		results: "stata/results/shares.estimates.csv", columns: []string{"estimate", "se"}, tolerance: exactTolerance,
	},
	{name: "bundled", title: "All bundled reports", spec: "analyses"},
	{name: "serve", title: "From a save to the new page, slowest bundled report", served: true},
}

func survey(name, title, simulate string) job {
	return job{
		name: name, title: title, simulate: simulate,
		spec: peerFolder + "survey.yaml", peer: "fit.R $DIR/survey.csv",
		results: "survey/results/fit.parameters.csv", columns: []string{"estimate", "se"}, tolerance: fitTolerance,
	}
}

func jobNames() (names []string) {
	for _, j := range jobs {
		names = append(names, j.name)
	}
	return names
}

func rscript(line, dir string) []string {
	words := strings.Fields("Rscript " + peerFolder + line)
	for i, word := range words {
		words[i] = strings.ReplaceAll(word, "$DIR", dir)
	}
	return words
}

func (j job) run(ctx context.Context, banns, dir string, runs int) (r row, err error) {
	if j.served {
		report, wall, err := slowestReload(ctx, banns, dir, runs)
		return row{title: j.title + " (" + report + ")", banns: cost{wall: wall}}, err
	}
	if err := j.prepare(ctx, dir); err != nil {
		return r, err
	}
	out := filepath.Join(dir, "output")
	r.title = j.title
	ours := &timing{command: []string{banns, "build", j.spec, "--data", dir, "-o", out}}
	if j.peer == "" {
		if err := alternate(ctx, runs, ours); err != nil {
			return r, err
		}
		r.banns = ours.typical()
		return r, nil
	}
	peer := &timing{command: rscript(j.peer, dir)}
	if err := alternate(ctx, runs, ours, peer); err != nil {
		return r, err
	}
	r.banns = ours.typical()
	r.peer = peer.typical()
	results, err := os.ReadFile(filepath.Join(out, j.results))
	if err != nil {
		return r, err
	}
	r.agreement, err = agree(string(results), j.columns, peer.printed, j.tolerance)
	return r, err
}

// prepare simulates the job's survey, unless an earlier run has left it whole.
func (j job) prepare(ctx context.Context, dir string) error {
	if err := os.MkdirAll(dir, 0o777); err != nil || j.simulate == "" {
		return err
	}
	file := filepath.Join(dir, cmp.Or(j.input, "survey.csv"))
	if _, err := os.Stat(file); err == nil {
		return nil
	}
	if _, _, err := measure(ctx, append(rscript(j.simulate, dir), file+".part")); err != nil {
		return err
	}
	return os.Rename(file+".part", file)
}
