package main

import (
	"maps"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"banns/internal/testkit/sharedtest"
)

var kindOfCaution = regexp.MustCompile(`note\.Kind\{\s*Name:\s*"([^"]+)"`)

// kindsOfCaution finds each kind in the source.
func kindsOfCaution(t *testing.T) []string {
	sources, err := readTree(filepath.Join(sharedtest.Root(t), "internal"))
	if err != nil {
		t.Fatal(err)
	}
	declaredIn := map[string]string{}
	for file, source := range sources {
		if filepath.Ext(file) != ".go" || strings.HasSuffix(file, "_test.go") {
			continue
		}
		for _, found := range kindOfCaution.FindAllStringSubmatch(source, -1) {
			if other, taken := declaredIn[found[1]]; taken {
				t.Errorf("%s and %s both declare the caution %s", file, other, found[1])
			}
			declaredIn[found[1]] = file
		}
	}
	if len(declaredIn) == 0 {
		t.Error("no kind of caution was found")
	}
	return slices.Sorted(maps.Keys(declaredIn))
}

func TestTheManualNamesEveryKindOfCaution(t *testing.T) {
	whole := strings.Join(slices.Collect(maps.Values(manual(t))), "\n")
	for _, kind := range kindsOfCaution(t) {
		if !strings.Contains(whole, "`"+kind+"`") {
			t.Errorf("the manual never names the caution `%s`", kind)
		}
	}
}
