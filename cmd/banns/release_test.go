package main

import (
	"archive/zip"
	"bytes"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/spf13/pflag"
)

// release is a version whose files must keep working. Its archive, testdata/release-VERSION.zip,
// has specs, templates and data, with the locks that it wrote for them. Under own/ is a spec
// from its `banns init --from`, with its manifest. docs/testing.md says how one is made.
type release struct {
	version string
	// corrected lists its results that were wrong, by lock and frame. docs/upgrading.md gives the reasons.
	corrected map[string][]string
}

var releases = []release{
	{"0.1.0", map[string][]string{"bloom-bennett-1985.lock": {"fit2.fitted", "fit2.predictions", "fit2.projection"}}},
	{"0.2.0", nil},
}

// enterRelease unpacks an archive, and makes that the working folder.
func enterRelease(t *testing.T, version string) {
	t.Helper()
	archive, err := zip.OpenReader("testdata/release-" + version + ".zip")
	if err != nil {
		t.Fatal(err)
	}
	defer archive.Close()
	dir := t.TempDir()
	if err := os.CopyFS(dir, archive); err != nil {
		t.Fatal(err)
	}
	t.Chdir(dir)
}

func wantExit(t *testing.T, want int, args ...string) string {
	t.Helper()
	var messages bytes.Buffer
	if code := run(args, &messages, &messages); code != want {
		t.Fatalf("banns %s: exit code %d, want %d:\n%s", strings.Join(args, " "), code, want, &messages)
	}
	return messages.String()
}

var driftLine = regexp.MustCompile(`^\S*?([^/\\\s]+\.lock):\d+:\d+: ([^\s:]+)`)

func TestEachReleasesSpecsMatchTheirLocks(t *testing.T) {
	for _, r := range releases {
		t.Run(r.version, func(t *testing.T) {
			enterRelease(t, r.version)
			var verdicts, changes bytes.Buffer
			run([]string{"check", "analyses", "own/analyses"}, &verdicts, &changes)
			for line := range strings.Lines(changes.String()) {
				moved := driftLine.FindStringSubmatch(line)
				if moved == nil || !slices.Contains(r.corrected[moved[1]], moved[2]) {
					t.Error(line)
				}
			}
			bundled, _ := filepath.Glob("analyses/*.lock")
			matching := strings.Count(verdicts.String(), "matches its lock")
			told := strings.Count(verdicts.String(), "the version changed")
			if matching+told != len(bundled)+1 {
				t.Errorf("not each spec matches its lock or is told that the version changed:\n%s", &verdicts)
			}
		})
	}
}

func TestEachReleasesSpecsBuildIntoItsOutputFolder(t *testing.T) {
	for _, r := range releases {
		t.Run(r.version, func(t *testing.T) {
			enterRelease(t, r.version)
			wantExit(t, exitHeld, "build", "analyses", "-o", "own/output")
			index, err := os.ReadFile("own/output/index.html")
			if err != nil || !strings.Contains(string(index), "./women/index.html") {
				t.Errorf("the index has lost the report of the earlier manifest: %v", err)
			}
			wantExit(t, exitHeld, "build", "own/analyses", "-o", "own/output")
		})
	}
}

// The latest release's names include those of all before it. Its archive lists them in names.txt.
func TestEveryReleasedNameStillExists(t *testing.T) {
	names := slices.Concat(specNames(), commandNames(), kindsOfCaution(t))
	enterRelease(t, releases[len(releases)-1].version)
	names = append(names, resultColumns(t)...)
	released, err := os.ReadFile("names.txt")
	if err != nil {
		t.Fatal(err)
	}
	for name := range strings.Lines(string(released)) {
		if !slices.Contains(names, strings.TrimSpace(name)) {
			t.Errorf("this was released, and is gone: %s", name)
		}
	}
	if file := os.Getenv("BANNS_NAMES"); file != "" {
		slices.Sort(names)
		if err := os.WriteFile(file, []byte(strings.Join(names, "\n")+"\n"), 0o666); err != nil {
			t.Fatal(err)
		}
	}
}

// commandNames lists each command and its flags.
func commandNames() (names []string) {
	for _, c := range rootCommand().Commands() {
		names = append(names, c.CommandPath())
		c.Flags().VisitAll(func(f *pflag.Flag) {
			names = append(names, c.CommandPath()+" --"+f.Name)
			if f.Shorthand != "" {
				names = append(names, c.CommandPath()+" -"+f.Shorthand)
			}
		})
	}
	return names
}

// resultColumns builds the specs of the working folder, and lists the columns of each result.
// Locks hold most of them too, but not those of words, such as a diagnosis.
func resultColumns(t *testing.T) (names []string) {
	wantExit(t, exitHeld, "build", "analyses")
	files, err := readTree("output")
	if err != nil {
		t.Fatal(err)
	}
	for file, content := range files {
		if path.Base(path.Dir(file)) != "results" {
			continue
		}
		header, _, _ := strings.Cut(content, "\n")
		for column := range strings.SplitSeq(header, ",") {
			names = append(names, file+" "+column)
		}
	}
	return names
}
