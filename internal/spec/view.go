package spec

// View makes a frame from other frames. Its verbs apply in the order of the
// fields here, however they are written.
type View struct {
	From      []string    `key:"from,required" doc:"The frame to start from. Several are stacked, matching columns by name."`
	Name      string      `key:"name" doc:"A new column that says which of the stacked frames each row came from."`
	Join      []Join      `key:"join" doc:"Frames whose columns are added to matching rows."`
	Longer    *Longer     `key:"longer" doc:"Turn columns into rows."`
	Wider     *Wider      `key:"wider" doc:"Turn rows into columns."`
	By        []string    `key:"by" doc:"The groups within which derive, where and smooth compute sums, lags and averages."`
	Derive    Map[string] `key:"derive" doc:"New columns from expressions, in the order written."`
	Where     string      `key:"where" doc:"Keep only the rows for which this expression is true."`
	Summarize *Summarize  `key:"summarize" doc:"One row per group: by, then a name and an expression for each new column."`
	Smooth    *Smooth     `key:"smooth" doc:"Centred moving averages."`
	Sort      []string    `key:"sort" doc:"Columns to sort by; a leading minus sorts downwards."`
	Select    []string    `key:"select" doc:"The columns to keep."`

	// WrittenAfterSort lists those of derive, where and summarize that the spec writes
	// after sort, although they run before it.
	WrittenAfterSort []string
}

// Join adds the columns of another frame.
type Join struct {
	With      string   `key:"with,required,short" doc:"The other frame."`
	On        []string `key:"on" doc:"The columns that must match. Without them, every row is paired with every row."`
	Prefix    string   `key:"prefix" doc:"Put before the name of each added column."`
	Many      bool     `key:"many" doc:"Allow a row several partners, repeating it for each."`
	Unmatched string   `key:"unmatched" enum:"error,keep,drop" doc:"What becomes of a row with no partner. The default is error."`
}

// Longer turns columns into rows.
type Longer struct {
	Columns []string `key:"columns" doc:"The columns to turn into rows."`
	Except  []string `key:"except" doc:"In place of columns: turn all but these."`
	Names   string   `key:"names,required" doc:"The new column that holds their names."`
	Values  string   `key:"values,required" doc:"The new column that holds their values."`
}

// Wider turns rows into columns.
type Wider struct {
	Rows   []string `key:"rows" doc:"The columns that identify a row of the result."`
	Names  []string `key:"names,required" doc:"The columns whose values, joined by underscores, name the new columns."`
	Values string   `key:"values,required" doc:"The column that fills them."`
}

// Summarize reduces each group to one row.
type Summarize struct {
	By []string `key:"by" doc:"The columns that form the groups."`
	// Columns takes every other key.
	Columns Map[string] `key:",rest" doc:"An expression with one value per group, such as mean(x)."`
}

// Smooth adds centred moving averages.
type Smooth struct {
	Along  string `key:"along,required" doc:"The column of whole numbers, such as years, to average along."`
	Window int    `key:"window,required" doc:"How many neighbours each average spans: an odd number."`
	Ends   string `key:"ends" enum:"missing,keep" doc:"Where the window is incomplete: a missing value (the default), or the value unaveraged."`
	// Columns takes every other key.
	Columns Map[string] `key:",rest" doc:"The expression to average."`
}

// noteOrderOfVerbs fills in each view's WrittenAfterSort.
func (s *Spec) noteOrderOfVerbs() {
	for i, v := range s.Views {
		sort, sorts := s.places[KeyItself("views."+v.Key+".sort")]
		for _, verb := range []string{"derive", "where", "summarize"} {
			at, written := s.places[KeyItself("views."+v.Key+"."+verb)]
			later := at.line > sort.line || at.line == sort.line && at.column > sort.column
			if sorts && written && later {
				s.Views[i].Value.WrittenAfterSort = append(s.Views[i].Value.WrittenAfterSort, verb)
			}
		}
	}
}
