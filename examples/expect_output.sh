#!/usr/bin/env bash
# expect_output.sh FILE COMMAND... passes if the command succeeds and prints what the file holds.
set -o pipefail
"${@:2}" | diff -u "$1" -
