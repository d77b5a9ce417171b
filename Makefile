GO ?= go
EXE := $(shell $(GO) env GOEXE)

# Go compiles packages again for each setting of cgo and -trimpath, so the targets agree:
# none uses cgo, and only what is published (the module and the archives) has its paths trimmed.
export CGO_ENABLED := 0

# Without git, a build has no version and a release's files have a fixed date.
VERSION ?= $(shell git describe --tags --always --dirty 2>/dev/null)
SOURCE_DATE_EPOCH ?= $(shell git log -1 --format=%ct 2>/dev/null)

BUILD = $(GO) build -ldflags "-s -w -X 'github.com/wransim/wransim/cmd/internal/version.Release=$(VERSION)'"
PACK := $(GO) run ./cmd/wransim/internal/_make
BENCH := GO="$(GO)" sh .ci/bench
BENCH_GROUPS := bench-quality bench-exact bench-speed bench-scale bench-files bench-viewer bench-wasm bench-browser

# Go knows what is out of date, so every target simply asks it.
.PHONY: build cli window web single dist run desktop test test-access test-race api-check api-baseline bench $(BENCH_GROUPS) clean help
# Go uses every core already, and benchmarks must not disturb each other.
.NOTPARALLEL:

build: cli window ## Build bin/wransim and bin/wransim-desktop

cli:
	$(BUILD) -o bin/wransim$(EXE) ./cmd/wransim

window:
	$(BUILD) -o bin/wransim-desktop$(EXE) ./cmd/desktop

web: ## Complete web/ as a static site
	$(PACK)

single: ## Build dist/wransim.html, the page as one file
	$(PACK) -single dist/wransim.html

dist: ## Build a release in dist/: for every system, or for TARGETS such as linux/amd64
	$(PACK) -single dist/wransim.html -release dist -targets "$(TARGETS)" -version "$(VERSION)" -date $(or $(SOURCE_DATE_EPOCH),0)

run: cli web ## Serve the page on loopback: at PORT, or else at 8080 or any free port
	bin/wransim$(EXE) serve --dir web $(if $(PORT),--port $(PORT),--fallback)

desktop: window ## Open the window, on the file SCENARIO if given
	bin/wransim-desktop$(EXE) $(if $(SCENARIO),"$(SCENARIO)")

# The end-to-end tests run alone, since they need the processor; verbosely, so that a skip
# is seen; and uncached, since Go cannot tell what the programs that they build depend on.
test: ## Run every test; with CI=true a missing browser or display is a failure
	$(GO) test $$($(GO) list ./... | grep -v '/e2e$$')
	$(GO) test -v -count=1 ./render/internal/e2e

test-access: ## Check the page's accessibility with axe-core, which needs npm
	cd .ci && npm ci --no-audit --no-fund --ignore-scripts
	WRANSIM_AXE="$(CURDIR)/.ci/node_modules/axe-core/axe.min.js" $(GO) test -v -count=1 ./render/internal/e2e -run 'Axe|AResearcher|ASpeaker'

# The race detector needs cgo, and is slow. So it gets the tests of what runs on several cores, and no others.
test-race: ## Run the engine's concurrent parts under the race detector, which needs a C compiler
	CGO_ENABLED=1 $(GO) test -race ./engine/trials ./engine/terrain/download ./engine/wholefile
	CGO_ENABLED=1 $(GO) test -race ./engine ./engine/solver -run 'Cores|Cancelled'

api-check: ## Fail if a public package is incompatible with a release
	GO="$(GO)" sh .ci/api check

api-baseline: api-check ## At a release, record its public API as one to keep
	GO="$(GO)" sh .ci/api record

bench: $(BENCH_GROUPS) ## Run all the groups of benchmarks below; it needs a quiet machine

bench-quality: ## How near each search comes to the optimum
	@$(BENCH) native 1x ./engine ShareOfOptimum Heuristics AnnealingOnOregon FairOnOregon Agreement Shortfall Beacons Summed Extensions

bench-exact: ## How long a proof takes
	@$(BENCH) native 1x ./engine/solver Exact HardestProof Brute

bench-speed: ## Evaluations a second, what the fast paths buy, and the longest step
	@$(BENCH) native 4x ./engine/solver Evaluations
	@$(BENCH) native 20x ./engine/solver FastPaths
	@$(BENCH) native 1x ./engine/solver Bounds
	@$(BENCH) native 1x ./engine LongestStep
	@$(BENCH) native 1s ./engine/propagation Field Curve

bench-scale: ## Time and memory as the network grows
	@$(BENCH) native 2x ./engine Scale ScaleMemory
	@$(BENCH) native 1x ./engine Oregon TenOregons ManyChannels Idaho HillsAtScale LiveMemory
	@$(BENCH) native 1x ./engine/coexistence AuditGrowth

bench-files: ## Importing sites, and exporting an animation
	@$(BENCH) native 1x ./engine/sites Import
	@$(BENCH) native 1x ./render/internal/output/picture Film

bench-viewer: ## The processor's work for a frame
	@$(BENCH) native 1s ./render/internal/app/viewer Frame DragOverTerrain
	@$(BENCH) native 1s ./render/internal/panels/inspect Draw
	@$(BENCH) native 1s ./render/internal/gfx/mesh Paint
	@$(BENCH) native 1s ./render/internal/mapview/voronoi Outlines

bench-wasm: ## Evaluations a second and the wait for the optimum, as WebAssembly in Node.js
	@$(BENCH) wasm 3x ./engine/solver Evaluations
	@$(BENCH) wasm 1x ./render/internal/app/viewer Optimum

bench-browser: ## The frame rate, the instant pace and the longest frame, in Chromium
	@$(BENCH) native 1x ./render/internal/e2e Frames Instant LongestTask

clean: ## Remove what was built
	rm -rf bin dist web/index.html web/wransim.wasm* web/basemap.*.bin web/THIRD_PARTY_LICENSES.txt

help: ## List the targets
	@sed -n 's/^\([a-z-]*\):.*## /make \1	/p' Makefile | expand -t 20
