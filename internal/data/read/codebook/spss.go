package codebook

import (
	"slices"
	"strings"

	"banns/internal/base/lazy"
)

// The grammar is that of the GNU PSPP manual, which follows SPSS's.

// spssHarmless are the commands that change no value.
var spssHarmless = []string{
	"EXECUTE", "SAVE", "CD", "FORMATS", "PRINT FORMATS", "WRITE FORMATS", "VARIABLE LEVEL", "VARIABLE WIDTH",
	"VARIABLE ALIGNMENT", "FILE LABEL", "TITLE", "SUBTITLE", "DISPLAY", "DESCRIPTIVES", "FREQUENCIES", "CACHE",
	"DATASET NAME", "NEW FILE", "END FILE TYPE",
}

// spssSettings are the options of SET and FILE HANDLE that change how data are
// read, each with the value that changes nothing.
var spssSettings = []spssSetting{
	{"BLANKS", "SYSMIS"}, {"DECIMAL", "DOT"}, {"MODE", "CHARACTER"}, {"LOCALE", "OSLOCALE"},
}

type spssSetting struct{ option, harmless string }

// spssReader follows the commands that lay out and label fixed-width data.
type spssReader struct {
	*parser
	// mixed is set by FILE TYPE MIXED, and typeField is the code of each record.
	mixed     bool
	typeField Field
	// spellings gives each variable's name by its upper case, as SPSS ignores case.
	spellings map[string]string
}

func (p *parser) spssSyntax(content string) {
	p.splitSPSS(content)
	s := &spssReader{parser: p, spellings: map[string]string{}}
	for len(p.rest) > 0 {
		if p.accept(newline) {
			continue
		}
		s.command()
		if !p.atLineEnd() {
			s.refuse()
		}
	}
}

// command reads one command. It leaves the tokens of any that it does not know,
// for the caller to refuse.
func (s *spssReader) command() {
	switch {
	case s.keywords("DATA LIST"):
		s.dataList()
	case s.keywords("FILE TYPE MIXED"):
		s.fileType()
	case s.mixed && s.keywords("RECORD TYPE"):
		s.recordTypeCommand()
	case s.keywords("VARIABLE LABELS"):
		s.variableLabels()
	case s.keywords("VALUE LABELS"):
		s.valueLabels(false)
	case s.keywords("ADD VALUE LABELS"):
		s.valueLabels(true)
	case s.keywords("MISSING VALUES"):
		s.missingValues()
	case s.keywords("SET"), s.keywords("FILE HANDLE"):
		s.skipCommand(spssSettings)
	case slices.ContainsFunc(spssHarmless, s.keywords):
		s.skipCommand(nil)
	}
}

// skipCommand skips the rest of a command, but stops at a setting that matters.
// It also stops at a command that changes data, which a forgotten full stop would hide.
func (s *spssReader) skipCommand(settings []spssSetting) {
	changes := []string{"RECODE", "COMPUTE", "IF", "SELECT", "MISSING"}
	matters := func(setting spssSetting) bool {
		// The = between an option and its value may be left out.
		isDefault := isKeyword(s.peek(1), setting.harmless) || isKeyword(s.peek(2), setting.harmless)
		return isKeyword(s.peek(0), setting.option) && !isDefault
	}
	for !s.atLineEnd() {
		hidden := s.rest[0].line > s.line && slices.Contains(changes, strings.ToUpper(s.peek(0)))
		if hidden || slices.ContainsFunc(settings, matters) {
			return
		}
		s.next()
	}
}

// refuse refuses the next token.
func (s *spssReader) refuse() {
	s.failf("banns cannot follow %q here: of SPSS syntax it reads a fixed DATA LIST, FILE TYPE MIXED, labels and "+
		"MISSING VALUES; remove the command, and do its work with `missing`, `derive` or `where`", s.next())
}

// fileType reads the rest of: FILE TYPE MIXED [FILE=name] RECORD=[name] first[-last] [(A)].
func (s *spssReader) fileType() {
	if s.mixed || len(s.layout.Fields) > 0 {
		s.failf("FILE TYPE must come once, before any DATA LIST; correct it")
	}
	for !s.atLineEnd() {
		switch {
		case s.accept("/"):
		case s.keyword("FILE"), s.keyword("WILD"), s.keyword("ENCODING"):
			s.accept("=")
			s.next()
		case s.keyword("RECORD"):
			s.accept("=")
			if s.atName() {
				s.typeField.Name = s.newName()
			}
			first, last := s.places()
			s.typeField.Span = Span{first - 1, max(first, last)}
			s.columnFormat(&s.typeField)
			s.mixed = true
		default:
			s.refuse()
		}
	}
}

// recordTypeCommand reads the rest of: RECORD TYPE code.
func (s *spssReader) recordTypeCommand() {
	if !s.atQuoted() && s.atName() {
		s.refuse() // OTHER or SKIP
	}
	s.recordType = strings.TrimSpace(s.next())
	s.addType(s.recordType, s.typeField.Span)
	if s.typeField.Name != "" {
		s.add(s.typeField)
	}
}

var spssName = lazy.Pattern(`^[\pL@#$][\pL\pN_.@#$]*$`)

func (s *spssReader) atName() bool { return spssName().MatchString(s.peek(0)) }

// newName reads the name of a variable that is being laid out.
func (s *spssReader) newName() string {
	if !s.atName() {
		s.failf("%q stands where the name of a variable belongs; correct it", s.next())
	}
	return s.spelling(s.next())
}

// spelling gives a name as it was first written.
func (s *spssReader) spelling(name string) string {
	key := strings.ToUpper(name)
	if s.spellings[key] == "" {
		s.spellings[key] = name
	}
	return s.spellings[key]
}

// variables reads a list of known names, with TO and ALL, and gives their fields.
func (s *spssReader) variables() (fields []*Field) {
	for first := true; first || s.atName(); first = false {
		for _, i := range s.variableRange() {
			fields = append(fields, &s.layout.Fields[i])
		}
		s.accept(",")
	}
	return fields
}

// variableRange reads one of: name, name TO name, ALL.
func (s *spssReader) variableRange() (indexes []int) {
	first := 0
	last := len(s.layout.Fields) - 1
	if !s.keyword("ALL") {
		indexes = s.variable()
		if indexes == nil || !s.keyword("TO") {
			return indexes
		}
		ends := s.variable()
		if ends == nil || ends[0] < indexes[0] {
			s.failf("TO must lead from an earlier variable to a later one; correct it")
			return nil
		}
		first = indexes[0]
		last = ends[0]
	}
	s.spend(last - first + 1)
	indexes = nil
	for i := first; i <= last; i++ {
		indexes = append(indexes, i)
	}
	return indexes
}

func (s *spssReader) variable() []int {
	name := s.newName()
	if s.byName[name] == nil {
		s.failf("DATA LIST has not laid out the variable %q; "+
			"correct its name, or end the command before it with a full stop", name)
	}
	return s.byName[name]
}
