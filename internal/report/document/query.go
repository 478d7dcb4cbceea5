package document

import (
	"errors"
	"fmt"
	"slices"
	"strconv"

	"banns/internal/base/lists"
	"banns/internal/base/note"
	"banns/internal/data/expr"
	"banns/internal/data/frame"
	"banns/internal/report/markup"
)

// query is a call of a template function: a frame, an expression, and the condition that selects rows.
type query struct {
	frame, expression, where string
	// eachRow asks for a value for each row, and not one for them all.
	eachRow bool
}

// answer is the result of a query. It is cached, since the template runs twice
// and a loop may repeat a query many times.
type answer struct {
	rows   *frame.Frame
	column *frame.Column
	notes  []note.Note
	err    error
	// from describes the query.
	from string
}

// String describes the query for [Quote.From].
func (q query) String() string {
	if q.where == "" {
		return markup.OneLine(q.frame + ": " + q.expression)
	}
	return markup.OneLine(q.frame + ": " + q.expression + " where " + q.where)
}

func (f functions) query(name, expression string, where []string) query {
	if len(where) > 1 {
		f.program.fail(errors.New("there is room for one condition; join them with `and`"))
	}
	q := query{frame: name, expression: f.program.asCode(expression)}
	if len(where) > 0 {
		q.where = f.program.asCode(where[0])
	}
	return q
}

func (w *writer) answerTo(q query, compute func(query) answer) answer {
	a, known := w.answers[q]
	if !known {
		a = compute(q)
		a.from = q.String()
		w.answers[q] = a
	}
	return a
}

// ask answers a query, and records its frame and its cautions. It reports false after a fault.
func (f functions) ask(q query, compute func(query) answer) (answer, bool) {
	a := f.answerTo(q, compute)
	if f.program.fail(a.err) {
		return a, false
	}
	f.proseFrames = lists.AppendNew(f.proseFrames, q.frame)
	f.program.keepCautions(a.notes...)
	return a, true
}

func (w *writer) selectRows(q query) answer {
	data, err := w.Frames(q.frame)
	if err == nil {
		data, err = expr.Filter(data, q.where)
	}
	if err != nil {
		return answer{err: err}
	}
	return answer{rows: data, notes: data.Notes()}
}

func (w *writer) evaluate(q query) answer {
	a := w.selectRows(q)
	if a.err != nil {
		return a
	}
	if expr.IsNumber(q.expression) {
		// Prose has no use for a constant, so a number such as 1970 must be the name of a column.
		if _, err := a.rows.Column(q.expression); err != nil {
			return answer{err: err}
		}
	}
	e, err := expr.For(a.rows, q.expression)
	if err != nil {
		return answer{err: err}
	}
	compute := e.One
	if q.eachRow {
		compute = e.Eval
	}
	c, err := compute(a.rows)
	if err != nil {
		return answer{err: err}
	}
	const name = "A number in the text"
	return answer{column: c, notes: slices.Concat(a.notes, e.Blanked(name, c, a.rows), e.Overcounts(name, a.rows))}
}

func (f functions) value(name, expression string, where ...string) Value {
	q := f.query(name, expression, where)
	a, ok := f.ask(q, f.evaluate)
	if !ok {
		return noValue.value()
	}
	c := f.cellOf(a.column, 0, a.from)
	c.quote()
	return c.value()
}

func (f functions) holds(name, condition string, where ...string) bool {
	q := f.query(name, condition, where)
	a, ok := f.ask(q, f.evaluate)
	if !ok {
		return false
	}
	f.quote(a.from, a.column, 0)
	rows, _, err := expr.TrueRows(a.column)
	return !f.program.fail(err) && len(rows) == 1
}

// everyColumn is the expression of a query for whole rows. No template can write it.
const everyColumn = "\x00"

// wholeRows answers a call of `rows` ahead of time, to find the length of a loop.
func (w *writer) wholeRows(name, where string) answer {
	return w.answerTo(query{frame: name, expression: everyColumn, where: where}, w.selectRows)
}

func (f functions) rows(name string, where ...string) []map[string]Value {
	q := f.query(name, everyColumn, where)
	a, ok := f.ask(q, f.selectRows)
	if !ok {
		return nil
	}
	rows := make([]map[string]Value, a.rows.Rows)
	for row := range rows {
		rows[row] = map[string]Value{}
	}
	for _, c := range a.rows.Columns {
		q.expression = c.Name
		from := q.String() + ", row "
		for row := range rows {
			rows[row][c.Name] = f.cellOf(c, row, from+strconv.Itoa(row+1)).value()
		}
	}
	return rows
}

// list sets the distinct values of a column as "a, b and c".
func (f functions) list(name, source string, where ...string) string {
	q := f.query(name, source, where)
	q.eachRow = true
	a, ok := f.ask(q, f.evaluate)
	if !ok {
		return ""
	}
	c := a.column
	var items []string
	for i, row := range frame.Firsts(frame.Groups(len(c.Values), []*frame.Column{c})) {
		items = append(items, f.cellOf(c, row, fmt.Sprintf("%s, item %d", q, i+1)).value().String())
	}
	return lists.InWords(items)
}

// cachedRows spares an inner loop from making the same rows on each pass of the outer one.
func (f functions) cachedRows(name string, where ...string) []map[string]Value {
	q := f.query(name, "", where)
	if _, known := f.program.rows[q]; !known {
		f.program.rows[q] = f.rows(name, where...)
	}
	return f.program.rows[q]
}

func (f functions) cachedList(name, expression string, where ...string) string {
	q := f.query(name, expression, where)
	if _, known := f.program.lists[q]; !known {
		f.program.lists[q] = f.list(name, expression, where...)
	}
	return f.program.lists[q]
}
