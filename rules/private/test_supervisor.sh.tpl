#!/bin/sh
# Makes one test run of a runner for each codespace, by Bazel's test protocol.
# compiler/driver/supervisor.go does the same for `jacc test`, and describes what the runners do.
self=$0
case $self in /*) ;; *) self=$PWD/$self ;; esac
while :; do
  for runfiles in "$self.runfiles" "${self%.runfiles/*}.runfiles" "${RUNFILES_DIR:-}" "${TEST_SRCDIR:-}" "${PWD%.runfiles/*}.runfiles"; do
    [ -e "$runfiles"/@SELF@ ] && export RUNFILES_DIR="$runfiles" && break 2
  done
  runfiles=''
  for manifest in "${RUNFILES_MANIFEST_FILE:-}" "$self.runfiles_manifest" "$self.runfiles/MANIFEST" "${TEST_SRCDIR:-}/MANIFEST"; do
    [ -f "$manifest" ] && export RUNFILES_MANIFEST_FILE="$manifest" && break 2
  done
  if ! link=$(command -p readlink "$self"); then
    echo "$0: cannot find its runfiles" >&2
    exit 1
  fi
  case $link in /*) self=$link ;; *) self=${self%/*}/$link ;; esac
done

# Prints where a runfile is.
rlocation() {
  if [ -n "$runfiles" ]; then
    printf '%s\n' "$runfiles/$1"
    return
  fi
  # A line that starts with a space spells the spaces of its path as \s.
  path=$1 command -p awk '
    BEGIN { plain = ENVIRON["path"]; escaped = plain; gsub(/ /, "\\s", escaped) }
    $1 == plain || $1 == escaped { sub(/^ ?[^ ]* /, ""); print; exit }' "$manifest"
}

# A test may empty TEST_TMPDIR.
work=$(command -p mktemp -d "${XML_OUTPUT_FILE:-${TMPDIR:-/tmp}/jac_test}.XXXXXX") || exit 1
case $work in /*) ;; *) work=$PWD/$work ;; esac
trap 'command -p rm -rf "$work"' EXIT
runner='' failed='' unfinished=''
: >"$work/suites"
[ -z "${TEST_PREMATURE_EXIT_FILE:-}" ] || : >"$TEST_PREMATURE_EXIT_FILE"
[ -z "${TEST_SHARD_STATUS_FILE:-}" ] || : >"$TEST_SHARD_STATUS_FILE"

name_running_test() {
  [ ! -e "$work/running" ] || printf '\nERROR %s\n    %s\n' "$(command -p cat "$work/running")" "$1"
}

take_report() {
  LC_ALL=C command -p grep -a '^<testsuite .*</testsuite>$' "$work/report" >>"$work/suites"
}

write_report() {
  [ -z "${XML_OUTPUT_FILE:-}" ] || {
    printf '<?xml version="1.0" encoding="UTF-8"?>\n<testsuites>\n'
    command -p cat "$work/suites"
    printf '</testsuites>\n'
  } >"$XML_OUTPUT_FILE"
}

# Reports before it waits: a runner that ignores the signal is killed along with this script.
stop() {
  trap '' TERM INT HUP
  name_running_test 'the run was stopped during this test'
  [ -z "$runner" ] || take_report
  write_report
  [ -z "$runner" ] || kill "$runner" 2>/dev/null
  wait
  exit "$1"
}
trap 'stop 143' TERM
trap 'stop 130' INT
trap 'stop 129' HUP

# Runs a runner in the background, since a shell takes no signal while a command is in the foreground.
watch() {
  printf '(start-up)' >"$work/running"
  : >"$work/report"
  {
    TEST_PREMATURE_EXIT_FILE=$work/running XML_OUTPUT_FILE=$work/report JAC_TEST_MATCHED_FILE=$work/matched \
      PYTHONUNBUFFERED=1 "$@" <&3 3<&- &
  } 3<&0
  runner=$!
  wait "$runner"
  status=$?

  # A signal to the whole process group may end the runner before it reaches this script.
  [ "$status" != 143 ] || stop 143
  runner=''
  take_report
  if [ -e "$work/running" ]; then
    unfinished=yes failed=yes
    name_running_test "the process ended during this test, with status $status"
  fi
  if LC_ALL=C command -p grep -a -q -e '<failure ' -e '<error ' "$work/report"; then
    failed=yes
  elif [ "$status" != 0 ] || [ -e "$work/running" ]; then
    failed=yes
    printf '\nERROR (process)\n    it ended with status %s outside any test\n' "$status"
    printf '%s<error message="it ended with status %s outside any test"/></testcase></testsuite>\n' \
      '<testsuite name="(process)" tests="1" failures="0" errors="1"><testcase name="(process)">' "$status" >>"$work/suites"
  fi
}

# Whether a codespace has a runner. The build leaves its file empty if it has no tests.
has_tests() {
  program=$(rlocation "$1")
  [ -s "$program" ] || [ ! -e "$program" ]
}

@RUNNERS@

write_report
[ -n "$unfinished" ] || [ -z "${TEST_PREMATURE_EXIT_FILE:-}" ] || command -p rm -f "$TEST_PREMATURE_EXIT_FILE"
[ -z "$failed" ] || exit 1
[ ! -e "$work/matched" ] || exit 0
if [ -n "${TESTBRIDGE_TEST_ONLY:-}" ]; then printf "no test matches '%s'\n" "$TESTBRIDGE_TEST_ONLY"; else echo 'no tests found'; fi >&2
exit 1
