#!/bin/sh
# Starts a Jac program on Python. The usual paths through here start no other process.

# Prints the file that $manifest gives for a path, which is escaped as a manifest would have it.
look_up() {
  path=$1 command -p awk '
    BEGIN { start = ENVIRON["path"] " " }
    index($0, start) == 1 { print substr($0, length(start) + 1); exit }
    index($0, " " start) == 1 {
      file = substr($0, length(start) + 2)
      gsub(/\\n/, "\n", file)
      count = split(file, parts, /\\b/)
      for (i = 1; i < count; i++) printf "%s\\", parts[i]
      print parts[count]
      exit
    }' <"$manifest"
}

# Without a tree of runfiles, has Python lay one out from a manifest and start this script again in it.
start_from_manifest() {
  for manifest in "${RUNFILES_MANIFEST_FILE:-}" "$0.runfiles_manifest" "$0.runfiles/MANIFEST" "$self.runfiles_manifest" \
    "$self.runfiles/MANIFEST" "${RUNFILES_DIR:-}/MANIFEST" "${TEST_SRCDIR:-}/MANIFEST"; do
    if [ -f "$manifest" ] && [ -n "$(look_up @SELF_IN_MANIFEST@)" ]; then
      exec @PYTHON_IN_MANIFEST@ -I -S "$(look_up @RUNFILES_TREE_IN_MANIFEST@)" "$manifest" @WORKSPACE@ @SELF@ "$@"
    fi
  done
  echo "$0: cannot find its runfiles" >&2
  exit 1
}

self=$0
while :; do
  for runfiles in "$self.runfiles" "${self%.runfiles/*}.runfiles" "${RUNFILES_DIR:-}" "${TEST_SRCDIR:-}" "${PWD%.runfiles/*}.runfiles"; do
    [ -e "$runfiles"/@SELF@ ] && break 2
  done
  [ -h "$self" ] || start_from_manifest "$@"
  link=$(command -p readlink "$self") || exit
  case $link in /*) self=$link ;; *) self=$(command -p dirname "$self")/$link ;; esac
done
case $runfiles in /*) ;; *) runfiles=$PWD/$runfiles ;; esac

# A variable can hold 128 KiB, and each folder in it slows every import. Past a limit, sitecustomize reads them from a file.
inherited=${PYTHONPATH:+:$PYTHONPATH}
PYTHONPATH=@IMPORTS@@SITE_PACKAGES@:"$runfiles"/@WORKSPACE@@REPOSITORIES@$inherited
[ ${#PYTHONPATH} -le 49152 ] || PYTHONPATH=@IMPORT_PATH_FILE@$inherited

# A Python before 3.11 would stop at the option -P without saying why. With the variable it gets to sitecustomize.
RUNFILES_DIR=$runfiles PYTHONPATH=@SITE@:$PYTHONPATH PYTHONSAFEPATH=${PYTHONSAFEPATH:-jac}
export RUNFILES_DIR PYTHONPATH PYTHONSAFEPATH
exec @PYTHON@ -X jac @ARGUMENTS@ "$@"
