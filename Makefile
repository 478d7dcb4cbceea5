GO ?= go
PREFIX ?= $(HOME)/.local
DATA ?= downloads
PLATFORMS ?= linux/amd64 linux/arm64 darwin/amd64 darwin/arm64 windows/amd64
export CGO_ENABLED := 0
# The seed of the property tests; 0 draws a new one for each run.
export RAPID_SEED ?= 1972

.PHONY: all reports external test test-race test-browser coverage bench lint lock check install dist test-installed clean bin/banns

all: reports

# Go decides whether anything needs compiling. -s leaves out what only a debugger reads.
bin/banns:
	$(GO) build -trimpath -ldflags=-s -o $@ ./cmd/banns

reports: bin/banns
	bin/banns build

# The reports on real data. Their files are downloaded into DATA, unless they are there.
external: bin/banns
	bin/banns fetch analyses/external --data "$(DATA)"
	bin/banns build analyses/external --data "$(DATA)"

lock: bin/banns
	bin/banns lock

check: bin/banns
	bin/banns check

test:
	$(GO) test ./...

# The race detector needs a C compiler.
test-race:
	CGO_ENABLED=1 $(GO) test -race ./...

# Needs Chromium or Chrome, and pdftotext, on the PATH. Go cannot tell when the results are stale.
test-browser:
	$(GO) test -tags browser -count 1 ./internal/testkit/browsertest

# How often the curves' 95% intervals cover the truth, and their cautions are false alarms, in 1,000 simulated surveys.
coverage:
	$(GO) test ./internal/stats/simulate -run Coverage -count 1 -v -surveys 1000
	$(GO) test ./internal/method/curves -run 'Coverage|FalseAlarms' -count 1 -v -surveys 1000

# Times banns beside R; docs/performance.md lists what BENCH may hold.
bench: bin/banns
	$(GO) run ./internal/testkit/bench $(BENCH)

lint:
	@unformatted=$$($$($(GO) env GOROOT)/bin/gofmt -l .); test -z "$$unformatted" || { echo "gofmt would change: $$unformatted"; exit 1; }
	$(GO) vet -tags browser ./...
	$(GO) tool staticcheck -tags browser ./...

install: bin/banns
	install -d "$(DESTDIR)$(PREFIX)/bin"
	install bin/banns "$(DESTDIR)$(PREFIX)/bin/banns"

dist:
	GO="$(GO)" scripts/dist dist $(PLATFORMS)

# It clones the repository, so it tests the last commit.
test-installed:
	GO="$(GO)" scripts/test-installed

clean:
	rm -rf bin dist
