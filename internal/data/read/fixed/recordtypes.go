package fixed

import (
	"bytes"
	"fmt"
	"slices"
	"strings"

	"banns/internal/base/problem"
	"banns/internal/data/read/codebook"
)

// In a hierarchical IPUMS extract, a household's record is followed by those of
// its persons. They are read as a rectangular extract would give them: a row
// for each person, with the household's variables repeated.
const (
	householdType = "H"
	personType    = "P"
)

// chooseRecords settles which lines are read, and the fields that they have.
func (t *table) chooseRecords() (err error) {
	given := t.data.RecordType
	if given != nil {
		for _, code := range given.Keep {
			t.keep = append(t.keep, strings.TrimSpace(code))
		}
		t.recordType, err = codebook.ParseSpan(given.At)
	}
	types := t.layout.Types
	if err != nil || types == nil {
		return problem.Under("record_type.at", err)
	}
	offer := someQuoted(types)
	switch {
	case given == nil && len(types) == 1:
		t.keep = types
	case given == nil && slices.Equal(types, []string{householdType, personType}):
		t.keep = []string{personType}
	case given == nil:
		return problem.InKey("dictionary", "the dictionary lays out records of the types %s; "+
			"choose one, as in record_type: {at: %v, keep: %q}", offer, t.layout.TypeAt, types[len(types)-1])
	case t.recordType != t.layout.TypeAt:
		return problem.InKey("record_type.at", "the dictionary has the type of record at %v; write that",
			t.layout.TypeAt)
	case len(t.keep) != 1 || !slices.Contains(types, t.keep[0]):
		return problem.InKey("record_type.keep", "the dictionary lays out records of the types %s, "+
			"each in its own way; keep one of them", offer)
	}
	t.recordType = t.layout.TypeAt
	t.keepFields()
	if len(t.layout.Fields) == 0 {
		return problem.InKey("dictionary", "the dictionary has no variables for records of type %q; correct it",
			t.keep[0])
	}
	return nil
}

// keepFields reduces the layout to the fields of the chosen type of record. Before
// them come the household's fields, except those of the same names.
func (t *table) keepFields() {
	var own, household []codebook.Field
	ownNames := map[string]bool{}
	for _, f := range t.layout.Fields {
		switch f.Type {
		case t.keep[0]:
			own = append(own, f)
			ownNames[f.Name] = true
		case householdType:
			household = append(household, f)
		}
	}
	t.ownSerial = serialOf(own)
	t.householdSerial = serialOf(household)
	household = slices.DeleteFunc(household, func(f codebook.Field) bool { return ownNames[f.Name] })
	t.hasHouseholds = len(household) > 0
	t.layout.Fields = append(household, own...)
}

// serialOf finds the household's number among some fields. It is empty if they lack it.
func serialOf(fields []codebook.Field) codebook.Span {
	for _, f := range fields {
		if strings.EqualFold(f.Name, "serial") || strings.EqualFold(f.Name, "serialp") {
			return f.Span
		}
	}
	return codebook.Span{}
}

// inHousehold reports whether a field lies in the household's record, and not in the one that is read.
func (t *table) inHousehold(f *codebook.Field) bool {
	return t.hasHouseholds && f.Type == householdType
}

// belongs reports whether a record has a household's serial number. It is true if
// the layout lacks those numbers.
func (t *table) belongs(line, household *dataLine) bool {
	if t.ownSerial.To == 0 || t.householdSerial.To == 0 {
		return true
	}
	own := bytes.TrimLeft(line.cell(t.ownSerial), " 0")
	return bytes.Equal(own, bytes.TrimLeft(household.cell(t.householdSerial), " 0"))
}

// typeNote says which records of a hierarchical file were read.
func (t *table) typeNote() []string {
	if t.layout.Types == nil {
		return nil
	}
	note := fmt.Sprintf("records of type %s", t.keep[0])
	if t.hasHouseholds {
		note += ", each with the variables of its household"
	}
	return []string{note}
}
