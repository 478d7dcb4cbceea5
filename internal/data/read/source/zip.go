package source

import (
	"archive/zip"
	"bytes"
	"io"
	"path"
	"slices"
	"strings"

	"banns/internal/base/number"
	"banns/internal/base/problem"
)

var zipMark = []byte("PK\x03\x04")

const zipLayer = "zip member "

func isZipLayer(layer string) bool { return strings.HasPrefix(layer, zipLayer) }

// Archive opens the source as a zip file. It gives nil if it is not one.
func (s *Source) Archive() (*zip.Reader, error) {
	if !bytes.HasPrefix(s.Head, zipMark) {
		return nil, nil
	}
	r, err := s.From(0)
	if err != nil {
		return nil, err
	}
	whole, seekable := r.(*io.SectionReader)
	if !seekable {
		content, err := io.ReadAll(io.LimitReader(r, minUnpacked+1))
		if err != nil {
			return nil, err
		}
		if len(content) > minUnpacked {
			return nil, s.Fault("the archive holds another of more than %d MiB, which is the limit; unpack it first",
				minUnpacked>>20)
		}
		whole = io.NewSectionReader(bytes.NewReader(content), 0, int64(len(content)))
	}
	archive, err := zip.NewReader(whole, whole.Size())
	return archive, s.Failure(err)
}

// isDocument tells Office and OpenDocument files from archives of files.
func isDocument(archive *zip.Reader) bool {
	return Holds(archive, "[Content_Types].xml") || Holds(archive, "mimetype")
}

// Holds reports whether an archive has a member of exactly this name.
func Holds(archive *zip.Reader, name string) bool {
	return archive != nil && slices.ContainsFunc(archive.File, func(f *zip.File) bool { return f.Name == name })
}

// dataEndings tell the data in an archive from the papers that come with them.
var dataEndings = []string{".csv", ".tsv", ".tab", ".dat", ".dta", ".sav", ".zsav", ".xlsx", ".gz"}

// hasREnding tells R's files, which count as the data only where no others do.
func hasREnding(name string) bool {
	return slices.Contains([]string{".rds", ".rda", ".rdata"}, strings.ToLower(path.Ext(name)))
}

// chooseMember finds the member that the spec names, by its path or else by its
// base name. If the spec names none, the archive must hold only one data file.
func (s *Source) chooseMember(archive *zip.Reader, member string) (*zip.File, error) {
	var names []string
	var files, likely []*zip.File
	for _, f := range archive.File {
		base := path.Base(f.Name)
		if f.FileInfo().IsDir() || strings.HasPrefix(base, ".") {
			continue
		}
		if f.Name == member {
			return f, s.checkMember(f)
		}
		names = append(names, f.Name)
		files = append(files, f)
		isData := slices.Contains(dataEndings, strings.ToLower(path.Ext(base)))
		if strings.EqualFold(base, member) || member == "" && isData {
			likely = append(likely, f)
		}
	}
	if len(likely) == 0 && member == "" {
		likely = slices.DeleteFunc(slices.Clone(files), func(f *zip.File) bool { return !hasREnding(f.Name) })
	}
	switch {
	case len(likely) == 1:
		return likely[0], s.checkMember(likely[0])
	case len(files) == 0:
		return nil, s.Fault("the archive is empty; download or copy it again")
	case member != "":
		return nil, problem.InKey("member", "%s holds no file %q; %s", s.Name, member, problem.Suggest(member, names))
	case len(files) == 1:
		return files[0], s.checkMember(files[0])
	}
	return nil, problem.InKey("file", "%s holds %s (%s); name one with `member`",
		s.Name, number.Count(len(names), "file", "files"), SomeOf(names))
}

func (s *Source) checkMember(f *zip.File) error {
	const encrypted = 1
	if f.Flags&encrypted != 0 || f.Method != zip.Store && f.Method != zip.Deflate {
		return s.Fault("%s is locked with a password or packed by a method other than deflate; "+
			"unpack the archive first", f.Name)
	}
	return nil
}
