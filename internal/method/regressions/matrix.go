package regressions

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"banns/internal/base/lazy"
	"banns/internal/base/problem"
	"banns/internal/data/frame"
)

// numberedName matches "3", "(3)", "3. Income" and "(3) Income", but not "1876 MUH".
var numberedName = lazy.Pattern(`^(?:\((\d+)\)\s*|(\d+)[.)](?:\s+|$)|(\d{1,3})(?:\s+|$))(.*)$`)

// splitNumber separates the number that a table gives a variable from its name.
// The number is 0 if there is none.
func splitNumber(text string) (n int, name string) {
	text = strings.TrimSpace(text)
	parts := numberedName().FindStringSubmatch(text)
	if parts == nil {
		return 0, text
	}
	n, _ = strconv.Atoi(parts[1] + parts[2] + parts[3])
	return n, parts[4]
}

// matrixLayout says which variable each row and column of a matrix stands for.
type matrixLayout struct {
	names []string
	// ofRow and ofColumn hold positions in names, or -1.
	ofRow, ofColumn []int
	// numbered finds a variable by the number that heads its column.
	numbered map[int]int
}

func (s *study) findMatrix(f *frame.Frame) ([]printedCorrelation, error) {
	layout, err := s.matrixRows(f)
	if err != nil {
		return nil, err
	}
	withRows := len(layout.names)
	s.matrixColumns(f, layout)
	if err := s.declareChecked(layout.names); err != nil {
		return nil, err
	}
	var cells []printedCorrelation
	for row, a := range layout.ofRow {
		for i, b := range layout.ofColumn {
			// A variable that has only a column lies in neither half.
			otherHalf := b < withRows && s.Matrix.skips(a, b)
			if a >= 0 && b >= 0 && !otherHalf {
				cells = append(cells, printedCorrelation{printedCell{f, f.Columns[i], row}, a, b})
			}
		}
	}
	if cells == nil {
		return nil, fmt.Errorf("no column of %s is headed by the name or number of a row; head them so, or name "+
			"another column of names", s.Data)
	}
	var faults problem.Set
	faults.Add("mean", layout.readMargin(f, s.Matrix.Name, s.Matrix.Mean, s.readMean))
	faults.Add("sd", layout.readMargin(f, s.Matrix.Name, s.Matrix.SD, s.readSD))
	return cells, faults.Err()
}

// skips reports whether a cell lies in the half that `triangle` leaves out.
func (m *correlationMatrix) skips(row, column int) bool {
	switch m.Triangle {
	case "lower":
		return column > row
	case "upper":
		return column < row
	}
	return false
}

func (s *study) matrixRows(f *frame.Frame) (*matrixLayout, error) {
	l := &matrixLayout{numbered: map[int]int{}}
	heads := f.Find(s.Matrix.Name)
	mentioned := s.mentioned()
	for row := range f.Rows {
		head := strings.TrimSpace(heads.Text(row))
		if head == "" {
			return nil, f.RowError(row, "column %q names no variable; fill it in, or leave the row out with `where`",
				heads.Name)
		}
		if strings.EqualFold(head, s.Matrix.Mean) || strings.EqualFold(head, s.Matrix.SD) {
			l.ofRow = append(l.ofRow, -1)
			continue
		}
		n, name := splitNumber(head)
		if name == "" || slices.Contains(mentioned, head) {
			name = head
		}
		if slices.Contains(l.names, name) {
			return nil, f.RowError(row, "%s heads a second row; rename one, or tell the groups apart with `by`", name)
		}
		if n == 0 {
			n = len(l.names) + 1
		}
		l.numbered[n] = len(l.names)
		l.ofRow = append(l.ofRow, len(l.names))
		l.names = append(l.names, name)
	}
	return l, nil
}

// matrixColumns finds the variable of each column, by name or else by number. It adds
// any that has no row, such as the first of a lower triangle or the last of an upper one.
func (s *study) matrixColumns(f *frame.Frame, l *matrixLayout) {
	mentioned := s.mentioned()
	for _, c := range f.Columns {
		n, name := splitNumber(c.Name)
		named := func(known string) bool {
			return strings.EqualFold(known, name) || strings.EqualFold(known, strings.TrimSpace(c.Name))
		}
		v := slices.Index(l.names, name)
		if v < 0 {
			v = slices.IndexFunc(l.names, named)
		}
		byNumber, numbered := l.numbered[n]
		wanted := slices.IndexFunc(mentioned, named)
		switch {
		case c == f.Find(s.Matrix.Name) || c == f.Find(s.Matrix.Mean) || c == f.Find(s.Matrix.SD):
			v = -1
		case v >= 0:
			// The column has the name of a row.
		case wanted >= 0:
			v = len(l.names)
			l.names = append(l.names, mentioned[wanted])
		case numbered:
			v = byNumber
		}
		l.ofColumn = append(l.ofColumn, v)
	}
}

// readMargin reads a number for each variable from the named column or row.
func (l *matrixLayout) readMargin(f *frame.Frame, heads, name string, read func(v int, c printedCell) error) error {
	if name == "" {
		return nil
	}
	var faults problem.Set
	if c := f.Find(name); c != nil {
		for row, v := range l.ofRow {
			if v >= 0 {
				faults.Add("", read(v, printedCell{f, c, row}))
			}
		}
		return faults.Err()
	}
	for row := range f.Rows {
		if strings.EqualFold(strings.TrimSpace(f.Find(heads).Text(row)), name) {
			for i, v := range l.ofColumn {
				if v >= 0 {
					faults.Add("", read(v, printedCell{f, f.Columns[i], row}))
				}
			}
			return faults.Err()
		}
	}
	return fmt.Errorf("the matrix has no column or row %q; %s", name,
		problem.Suggest(name, append(f.Names(), l.names...)))
}
