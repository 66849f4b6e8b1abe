version: "2"

run:
  build-tags: [integration]

linters:
  default: standard
  enable:
    - platformlint
    - bodyclose
    - copyloopvar
    - dupword
    - durationcheck
    - errname
    - errorlint
    - gocheckcompilerdirectives
    - gocognit
    - gocritic
    - intrange
    - makezero
    - misspell
    - modernize
    - nilnesserr
    - nolintlint
    - predeclared
    - revive
    - thelper
    - unconvert
    - unparam
    - usestdlibvars
    - usetesting
    - wastedassign
  settings:
    custom:
      platformlint:
        type: module
        description: Enforces platform contracts.
    errcheck:
      exclude-functions:
        # Their writers keep the first error until Flush, or are standard error.
        - fmt.Fprint
        - fmt.Fprintf
        - fmt.Fprintln
        # Clean-up whose failure changes nothing.
        - (*os.File).Close
        - (*database/sql.Tx).Rollback
        - os.Remove
    gocognit:
      min-complexity: 30
    nolintlint:
      require-explanation: true
      require-specific: true
    staticcheck:
      # ST1005 would forbid the question mark of "did you mean?".
      checks: [all, -ST1005, -QF1008]
    revive:
      enable-default-rules: true
      rules:
        - name: error-strings
          disabled: true
  exclusions:
    generated: disable

issues:
  max-issues-per-linter: 0
  max-same-issues: 0
  uniq-by-line: false

formatters:
  enable: [gofmt, goimports]
  settings:
    goimports:
      local-prefixes: [github.com/platformlint/platformlint]
