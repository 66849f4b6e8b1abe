- id: platformlint
  name: platformlint
  description: Check, whole, each Go module that holds a changed source file, migration, settings file or baseline.
  entry: platformlint hook
  language: golang
  files: &inputs '(?i)(\.(go|sql|xml)|(^|/)(go\.(mod|work)|\.platformlint(\.ya?ml|-baseline)))$'
  require_serial: true

- id: platformlint-prune
  name: platformlint baseline prune
  description: Remove fixed findings from the baseline, so that they cannot come back.
  entry: platformlint baseline prune
  language: golang
  files: *inputs
  pass_filenames: false
  require_serial: true
