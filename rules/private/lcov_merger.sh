#!/bin/sh
# Joins the LCOV files that a test wrote. Bazel's own merger would need a Java runtime for that.
for argument; do
  case $argument in
    --coverage_dir=*) folder=${argument#*=} ;;
    --output_file=*) output=${argument#*=} ;;
  esac
done
for file in "${folder:?}"/*.dat; do
  if [ -f "$file" ]; then cat "$file"; fi
done >"${output:?}"
