GO ?= go
EXE := $(shell $(GO) env GOEXE)
RELEASE := -trimpath -ldflags "-s -w"
PACK := CGO_ENABLED=0 $(GO) run -trimpath ./cmd/wransim/internal/pack -dir web
E2E := ./render/internal/e2e

# Go knows what is out of date, so every target simply asks it.
.PHONY: build cli window web dist run desktop test clean help

build: cli window ## Build bin/wransim and bin/wransim-desktop

cli:
	CGO_ENABLED=0 $(GO) build $(RELEASE) -o bin/wransim$(EXE) ./cmd/wransim

window:
	CGO_ENABLED=0 $(GO) build $(RELEASE) -o bin/wransim-desktop$(EXE) ./cmd/desktop

web: ## Complete web/ as a static site
	$(PACK)

dist: ## Build dist/wransim.html, the page as one file
	$(PACK) -single dist/wransim.html

run: cli web ## Serve the page on loopback: at PORT, or else at 8080 or any free port
	bin/wransim$(EXE) serve --dir web $(if $(PORT),--port $(PORT),--fallback)

desktop: window ## Open the window, on the file SCENARIO if given
	bin/wransim-desktop$(EXE) $(if $(SCENARIO),"$(SCENARIO)")

# The end-to-end tests run alone, since they need the processor; verbosely, so that a skip
# is seen; and uncached, since Go cannot tell what the programs that they build depend on.
test: ## Run every test; with CI=true a missing browser or display is a failure
	$(GO) test $$($(GO) list ./... | grep -v '/e2e$$')
	$(GO) test -v -count=1 $(E2E)

clean: ## Remove what was built
	rm -rf bin dist web/index.html web/wransim.wasm*

help: ## List the targets
	@sed -n 's/^\([a-z]*\):.*## /make \1	/p' Makefile | expand -t 14
