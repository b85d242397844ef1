#!/bin/sh
# Starts a Jac program on Python. The usual paths through here start no other process.
self=$0
while :; do
  for runfiles in "$self.runfiles" "${self%.runfiles/*}.runfiles" "${RUNFILES_DIR:-}" "${TEST_SRCDIR:-}" "${PWD%.runfiles/*}.runfiles"; do
    [ -e "$runfiles"/@SELF@ ] && break 2
  done
  if ! link=$(readlink "$self"); then
    echo "$0: cannot find its runfiles" >&2
    exit 1
  fi
  case $link in /*) self=$link ;; *) self=$(dirname "$self")/$link ;; esac
done
case $runfiles in /*) ;; *) runfiles=$PWD/$runfiles ;; esac

RUNFILES_DIR=$runfiles
PYTHONPATH=@IMPORTS@:@WORKSPACE@@REPOSITORIES@${PYTHONPATH:+:$PYTHONPATH}
export RUNFILES_DIR PYTHONPATH
exec @PYTHON@ -P @ARGUMENTS@ "$@"
