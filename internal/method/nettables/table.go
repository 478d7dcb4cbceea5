// Package nettables holds the methods net-marriage-table and mortality-bias.
package nettables

import (
	"context"
	"math"
	"slices"

	"banns/internal/base/note"
	"banns/internal/base/problem"
	"banns/internal/data/frame"
	"banns/internal/method"
	"banns/internal/spec"
	"banns/internal/stats/nettable"
)

var missingCounts = note.Kind{Name: "missing-counts", Title: "Ages with no count"}

// Table is the method net-marriage-table.
type Table struct {
	Data     string `key:"data,required" doc:"The frame of counts, with a row for each age at first marriage."`
	Age      string `key:"age,required" doc:"The column of completed age at first marriage, in single years."`
	Marrying string `key:"marrying,required" doc:"The column that counts those who first married at that age."`
	Total    string `key:"total,required" doc:"The size of the cohort, married or not: a number, or a column that repeats it."`
}

type tableRow struct {
	Age         int     `column:"age"`
	Marriages   float64 `column:"marriages"`
	Single      float64 `column:"single"`
	Probability float64 `column:"probability"`
	Marrying    float64 `column:"marrying"`
	Cumulative  float64 `column:"cumulative"`
}

func (m *Table) Validate() error { return nil }

func (m *Table) total() method.Setting { return method.Setting{Key: "total", Text: m.Total} }

func (m *Table) Inputs() []method.Input {
	data := method.Input{Key: "data", Frame: m.Data, Columns: method.SettingColumns(m.total())}
	return []method.Input{data.With("age", m.Age).With("marrying", m.Marrying)}
}

func (m *Table) Run(_ context.Context, group method.Group) (method.Result, error) {
	c, err := m.cohort(group.Frames["data"])
	if err != nil {
		return method.Result{}, err
	}
	var rows []tableRow
	for i, row := range c.table {
		if !math.IsNaN(row.Marrying) {
			married := 1 - row.Single + row.Marrying
			rows = append(rows, tableRow{c.firstAge + i, c.counts[i], row.Single, row.Probability, row.Marrying, married})
		}
	}
	table := frame.Of(rows).Noted(c.cautions...)
	if len(rows) < len(c.table) {
		table = table.Noted(missingCounts.Caution(
			"Some ages have no count, so from the first of them on only the share marrying is known."))
	}
	var r method.Result
	r.Frames.Add("table", table)
	return r, nil
}

// countedCohort has an entry for each age from the first to the last counted.
// The count of an age with no row is NaN.
type countedCohort struct {
	firstAge int
	counts   []float64
	table    []nettable.Row
	cautions []note.Note
}

var singleAgeCells = method.Range{What: "a completed age in single years", High: method.OldestAge, Whole: true}

func (m *Table) cohort(f *frame.Frame) (countedCohort, error) {
	rows := method.NewReader("data", f)
	ages := rows.Numbers(m.Age, singleAgeCells)
	counts := rows.Numbers(m.Marrying, method.Counts.OrEmpty())
	if f.Rows == 0 {
		rows.Refuse("there are no counts; check the `where` of %s", m.Data)
	}
	total, err := m.total().Common(f)
	rows.Add("", err)
	if rows.Err() != nil {
		return countedCohort{}, rows.Err()
	}
	first := slices.Min(ages)
	years := int(slices.Max(ages)-first) + 1
	c := countedCohort{firstAge: int(first), counts: slices.Repeat([]float64{math.NaN()}, years)}
	rows.NoteRanges(m.Age, method.EveryRange)
	c.cautions = rows.Noticed
	for row, age := range ages {
		if slices.Index(ages, age) < row {
			return c, f.RowError(row, "age %v appears twice; add the column that tells cohorts apart to `by`", age)
		}
		c.counts[int(age-first)] = counts[row]
	}
	shares := make([]float64, len(c.counts))
	married := 0.0
	for i, count := range c.counts {
		shares[i] = count / total
		if !math.IsNaN(count) {
			married += count
		}
	}
	if total <= 0 || married > total*(1+1e-12) {
		return c, problem.InKey("total",
			"%s marriages cannot come from a cohort of %s; give the number of all its members, married or not",
			frame.NumberText(married), frame.NumberText(total))
	}
	c.table = nettable.New(shares)
	return c, nil
}

const tableText = `The table shows how the cohort would marry if nobody died (Feeney 1972). ` +
	`Of those counted, let $S_x$ be the number still single at exact age $x$ ` +
	`and $M_x$ the number who first married at that age. ` +
	`The probability of marrying is $M_x / S_x$, and the share single follows from

$$\ell_{x+1} = \ell_x \, (1 - M_x / S_x), \qquad \ell = 1 \text{ at the first age.}$$

The counts are of survivors, so the table is unbiased only if ` +
	`the married and the single were equally likely to live to the census.`

func (m *Table) Standard(of method.Finished) method.Section {
	s := method.Section{Heading: "Net first-marriage table", Text: tableText}
	share := spec.Style{Digits: "4"}
	s.Tables.Add("table", spec.Table{
		Exhibit: of.Exhibit("table", "First marriage by single years of age, net of mortality"),
		Groups:  of.Dimensions(), Rows: []spec.Dimension{{Column: "age"}},
		Cells: []spec.Cell{
			method.Cell("marriages", "First marriages", spec.Style{}), method.Cell("single", "Single at this exact age", share),
			method.Cell("probability", "Probability of marrying", share), method.Cell("marrying", "Share marrying", share),
			method.Cell("cumulative", "Married by the next age", share),
		},
	})
	s.Figures.Add("marrying", byAgeFigure(of, "table", "marrying", "Share marrying",
		"The share of the cohort that first marries at each age"))
	return s
}

func byAgeFigure(of method.Finished, result, column, label, caption string) spec.Figure {
	return spec.Figure{
		Exhibit: of.Exhibit(result, caption),
		X:       spec.Axis{Column: "age", Label: "Age"}, Y: spec.Axis{Label: label},
		Layers: []spec.Layer{{Line: column}}, Panels: of.Panels(nil),
	}
}
