package main

import (
	"bytes"
	"io/fs"
	"os"
	"path/filepath"
	"reflect"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"banns/internal/data/expr"
	"banns/internal/method/catalog"
	"banns/internal/report/document"
	"banns/internal/report/markup"
	"banns/internal/spec"
	"banns/internal/testkit/sharedtest"
)

// manual returns the README and the pages under docs, by path in the repository.
func manual(t *testing.T) map[string]string {
	t.Helper()
	repo, pages := os.DirFS(sharedtest.Root(t)), map[string]string{}
	for _, pattern := range []string{"README.md", "docs/*.md", "docs/*/*.md"} {
		paths, _ := fs.Glob(repo, pattern)
		for _, path := range paths {
			content, err := fs.ReadFile(repo, path)
			if err != nil {
				t.Fatal(err)
			}
			pages[path] = string(content)
		}
	}
	return pages
}

var (
	completeSpec    = regexp.MustCompile("(?s)```yaml\n(version: 1\n.*?)```")
	templateExample = regexp.MustCompile("(?s)```markdown\n(.*?)```")
)

// These pages' specs read files that users bring; their own tests make such files.
var testedElsewhere = map[string]bool{"docs/tutorial.md": true}

func TestEverySpecInTheManualBuilds(t *testing.T) {
	for path, page := range manual(t) {
		if testedElsewhere[path] {
			continue
		}
		examples := completeSpec.FindAllStringSubmatch(page, -1)
		if len(examples) == 0 && strings.HasPrefix(path, "docs/methods/") {
			t.Errorf("%s has no spec that runs", path)
		}
		for i, example := range examples {
			t.Run(path+"/"+strconv.Itoa(i+1), func(t *testing.T) {
				t.Parallel()
				dir := t.TempDir()
				file := filepath.Join(dir, "example.yaml")
				files := map[string]string{file: example[1]}
				if prose := templateExample.FindStringSubmatch(page); prose != nil {
					files[filepath.Join(dir, "prose.md")] = prose[1]
				}
				for name, content := range files {
					if err := os.WriteFile(name, []byte(content), 0o666); err != nil {
						t.Fatal(err)
					}
				}
				wantWholeReports(t, file, "--data", sharedtest.Root(t))
			})
		}
	}
}

func TestTheManualsExpressionsAndFormulaParse(t *testing.T) {
	pages := manual(t)
	expressions := regexp.MustCompile(`(?m)^    (.*)`).FindAllStringSubmatch(completeSpec.ReplaceAllString(pages["docs/expressions.md"], ""), -1)
	formula := regexp.MustCompile("(?s)```tex\n(.*?)```").FindStringSubmatch(pages["docs/math.md"])
	if expressions == nil || formula == nil {
		t.Fatal("the examples are gone")
	}
	for _, example := range expressions {
		if _, err := expr.Parse(example[1]); err != nil {
			t.Error(err)
		}
	}
	if _, err := markup.Parse(formula[1]); err != nil {
		t.Error(err)
	}
}

var cautionCount = regexp.MustCompile(`; [\d,]+ cautions?$`)

func TestBundledReportsHoldAsTheReadmeSays(t *testing.T) {
	for line := range strings.Lines(wantWholeReports(t, filepath.Join(sharedtest.Root(t), "analyses"))) {
		page, counts, isReport := strings.Cut(strings.TrimSpace(line), "index.html: ")
		counts = cautionCount.ReplaceAllString(counts, "")
		row := "| `" + filepath.Base(page) + "` | " + counts + " |"
		if isReport && counts != "no checks" && !strings.Contains(manual(t)["README.md"], row) {
			t.Errorf("the README lacks the row %s", row)
		}
	}
}

// wantWholeReports builds, and fails unless everything holds and nothing is left out.
// It returns what the command printed.
func wantWholeReports(t *testing.T, args ...string) string {
	t.Helper()
	out := t.TempDir()
	var messages bytes.Buffer
	if code := run(append([]string{"build", "-o", out}, args...), &messages, &messages); code != exitHeld {
		t.Fatalf("exit code %d:\n%s", code, &messages)
	}
	files, err := readTree(out)
	if err != nil {
		t.Fatal(err)
	}
	for path, content := range files {
		if fault := regexp.MustCompile(`is left out: .*|<no value>|%!\w?\(|\bNaN\b`).FindString(content); fault != "" && strings.HasSuffix(path, ".md") {
			t.Errorf("%s says %q", path, fault)
		}
	}
	return messages.String()
}

func TestTheManualNamesEveryKeyAndFunction(t *testing.T) {
	var all strings.Builder
	for _, page := range manual(t) {
		all.WriteString(page)
	}
	documented := map[string]bool{}
	for _, code := range regexp.MustCompile("(?s)```.*?```|`[^`]+`").FindAllString(all.String(), -1) {
		for _, word := range regexp.MustCompile(`[\w-]+`).FindAllString(code, -1) {
			documented[word] = true
		}
	}
	for _, entry := range catalog.All {
		if _, found := manual(t)["docs/methods/"+entry.Name+".md"]; !found {
			t.Errorf("the method %s has no page", entry.Name)
		}
	}
	for _, path := range specNames() {
		name := path[strings.LastIndex(path, ".")+1:]
		if !documented[name] && name != "" {
			t.Errorf("the manual never names `%s`", name)
		}
	}
}

// keysOf lists the keys of a struct and of all within it, each after its parents, as in "views.join.on".
func keysOf(parent string, t reflect.Type) (keys []string) {
	switch t.Kind() {
	case reflect.Pointer, reflect.Slice:
		return keysOf(parent, t.Elem())
	case reflect.Struct:
		if value, isEntry := t.FieldByName("Value"); isEntry && strings.HasPrefix(t.Name(), "Entry[") {
			return keysOf(parent, value.Type)
		}
		for _, field := range spec.Fields(t) {
			key := parent + "." + field.Key
			keys = append(keys, key)
			for _, choice := range field.Enum {
				keys = append(keys, key+"."+choice)
			}
			keys = append(keys, keysOf(key, field.Type)...)
		}
	}
	return keys
}

// specNames lists every method, key, value of a key and function that a spec or a template may use.
func specNames() []string {
	names := keysOf("spec", reflect.TypeFor[spec.Spec]())
	for _, entry := range catalog.All {
		names = append(names, entry.Name)
		names = append(names, keysOf(entry.Name, reflect.TypeOf(entry.New()))...)
	}
	for _, name := range expr.FunctionNames() {
		names = append(names, "expression."+name)
	}
	for _, name := range document.FunctionNames() {
		names = append(names, "template."+name)
	}
	return names
}

var localLink = regexp.MustCompile(`\]\(([^):#\s]*)(?:#([^)\s]+))?\)`)

func TestLinksInTheManualResolve(t *testing.T) {
	pages := manual(t)
	for path, page := range pages {
		for _, link := range localLink.FindAllStringSubmatch(regexp.MustCompile("(?s)```.*?```").ReplaceAllString(page, ""), -1) {
			target := path
			if link[1] != "" {
				target = filepath.ToSlash(filepath.Join(filepath.Dir(path), link[1]))
			}
			if _, err := os.Stat(filepath.Join(sharedtest.Root(t), target)); err != nil {
				t.Errorf("%s links to %s, which does not exist", path, link[1])
			} else if parsed, _ := markup.Parse(pages[target]); link[2] != "" && !strings.Contains(parsed.HTML(), `id="`+link[2]+`"`) {
				t.Errorf("%s links to the heading %s, which %s lacks", path, link[2], target)
			}
		}
	}
}
