version: "2"

linters:
  default: standard
  enable:
    - bodyclose
    - copyloopvar
    - depguard
    - durationcheck
    - errorlint
    - forbidigo
    - lll
    - nolintlint
    - revive
    - unconvert
    - unparam
    - usetesting
    - wastedassign
  settings:
    # Which stage may know which, as docs/architecture.md describes.
    depguard:
      rules:
        engine:
          files: ["**/engine/**"]
          deny:
            - {pkg: github.com/hajimehoshi/ebiten, desc: the engine draws nothing}
            - {pkg: github.com/wransim/wransim/render, desc: the engine draws nothing}
            - {pkg: syscall/js, desc: the engine is the same on every platform}
            - {pkg: math/rand$, desc: use a seeded source from math/rand/v2}
            - {pkg: crypto/rand, desc: use a seeded source from math/rand/v2}
        searches:
          files:
            - "**/engine/solver/**"
            - "!$test"
            # These are the public face, which speaks of problems and scenarios.
            - "!**/engine/solver/{solver,algorithms,settings,size,observe,memory,memory_translation}.go"
            - "!**/engine/solver/genetic/**"
          deny:
            - {pkg: github.com/wransim/wransim/engine/coexistence, desc: a search sees only a link table and an objective}
            - {pkg: github.com/wransim/wransim/engine/scenario, desc: a search knows no geometry}
            - {pkg: github.com/wransim/wransim/engine/propagation, desc: a search knows no radio}
        viewer:
          files: ["**/render/internal/**", "!**/render/internal/gfx/gpu/**", "!$test"]
          deny:
            - {pkg: github.com/hajimehoshi/ebiten, desc: draw into a display list}
            - {pkg: github.com/wransim/wransim/engine/propagation, desc: the viewer predicts no field itself}
        below-the-app:
          files: ["**/render/internal/{gfx,ui,explain,mapview,panels,output,timeslice}/**", "!$test"]
          deny:
            - {pkg: github.com/wransim/wransim/render/internal/app, desc: only the application knows the application}
    forbidigo:
      analyze-types: true
      forbid:
        - pattern: ^time\.(Now|Since|Until|Sleep|After|AfterFunc|Tick|NewTicker|NewTimer)$
          msg: the engine reads no clock but the one that it is handed
        - pattern: ^rand\.(N|Int|Int32|Int64|IntN|Int32N|Int64N|Uint|Uint32|Uint64|UintN|Uint32N|Uint64N|Float32|Float64|NormFloat64|ExpFloat64|Perm|Shuffle)$
          msg: the engine draws only from seeded sources
        - pattern: ^sync\.Once(Values?)?$
          msg: a job may pause or be abandoned in here, so use package pause's
    lll:
      line-length: 160
      tab-width: 4
    nolintlint:
      require-explanation: true
      require-specific: true
    revive:
      rules:
        - name: context-as-argument
        - name: dot-imports
        - name: error-naming
        - name: error-return
        - name: errorf
        - name: exported
          arguments: [disable-stuttering-check]
        - name: indent-error-flow
        - name: range
        - name: receiver-naming
        - name: superfluous-else
        - name: time-naming
        - name: unreachable-code
        - name: var-naming
          # In the unit dBµV/m, as in FieldDBuVm, "Vm" is not an initialism.
          arguments: [[VM]]
  exclusions:
    presets:
      # Unchecked errors from Close, Flush and printing.
      - std-error-handling
    rules:
      # Only the public API must document every name.
      - path: (^|/)internal/
        linters: [revive]
        text: "^exported: exported .* should have comment"
      - path-except: ^engine/
        linters: [forbidigo]
        text: "the engine"
      # These never run in the page.
      - path: ^cmd/|/ffmpeg\.go$
        linters: [forbidigo]
      # Fetching tiles waits for a real server.
      - path: ^engine/terrain/(tiles\.go|download/)
        linters: [forbidigo]
      # It is deprecated only for other modules.
      - path: ^engine/
        linters: [staticcheck]
        text: "LinkTable is deprecated"
      # Tests read clocks, and their tables have a case to a line.
      - path: _test\.go$
        linters: [forbidigo, lll]

formatters:
  enable:
    - gofmt

issues:
  max-issues-per-linter: 0
  max-same-issues: 0
