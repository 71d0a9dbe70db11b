version: "2"
linters:
  default: standard
  enable:
    - misspell
    - unconvert
  exclusions:
    presets:
      - std-error-handling
    rules:
      # These record a diagnostic, and return it only so that notes can be added.
      - linters: [errcheck]
        source: '\b(Hintf?|Notef|Errorf|errorf|Warningf|doubt|refute|unbound)\('
  settings:
    misspell:
      ignore-rules:
        - strat # an attribute of OBJ
    errcheck:
      exclude-functions:
        - fmt.Fprint
        - fmt.Fprintf
        - fmt.Fprintln
formatters:
  enable:
    - gofmt
issues:
  max-issues-per-linter: 0
  max-same-issues: 0
