#!/bin/sh
# Joins LCOV files: those that a test wrote into a folder, or those that a file lists.
# Bazel's own merger would need a Java runtime for that.
for argument; do
  case $argument in
    --coverage_dir=*) folder=${argument#*=} ;;
    --reports_file=*) list=${argument#*=} ;;
    --output_file=*) output=${argument#*=} ;;
  esac
done
if [ -n "$list" ]; then cat "$list"; echo; else printf '%s\n' "${folder:?}"/*.dat; fi |
  while IFS= read -r file; do
    if [ -f "$file" ]; then cat "$file"; fi
  done >"${output:?}"
