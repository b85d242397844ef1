version: "2"
run:
  allow-serial-runners: true
linters:
  default: standard
  exclusions:
    generated: lax
    # Unchecked errors of Close, os.Remove and printing.
    presets: [std-error-handling]
issues:
  max-issues-per-linter: 0
  max-same-issues: 0
