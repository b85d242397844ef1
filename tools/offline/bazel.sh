#!/usr/bin/env bash
# bazel.sh PREFIX unpacks Debian testing's Bazel 7 and leaves a launcher at PREFIX/bazel.
set -euo pipefail
# shellcheck source=tools/cache.sh
source "$(dirname "$0")/../cache.sh"
# shellcheck source=tools/offline/debian.sh
source "$(dirname "$0")/debian.sh"

prefix=$1

# Debian's jars name each other by absolute path: spell the whole closure out, relocated.
relocate_classpath() {
  local classpath=$root/usr/share/bazel/bazel_classpath_debian_depends.txt jars jar i
  local -A seen
  mapfile -t jars <"$classpath"
  for ((i = 0; i < ${#jars[@]}; i++)); do
    jar=$root${jars[i]}
    [[ -f $jar && -z ${seen[$jar]:-} ]] || continue
    seen[$jar]=1
    echo "$jar"
    mapfile -t -O "${#jars[@]}" jars < <(unpacked unzip -p "$jar" META-INF/MANIFEST.MF |
      tr -d '\r' | sed -z 's/\n //g' | grep '^Class-Path:' | grep -o '/usr/share/[^ ]*')
  done >"$classpath"
}

relocate_programs() {
  relocate "$lib:$jdk/lib" "$root/usr/bin/bazel" "$root"/usr/libexec/*/bazel/* "$jdk/bin/java" "$jdk/lib/jspawnhelper"
  # The JDK's own libraries carry a RUNPATH, which hides the launcher's: load these first.
  unpacked patchelf --add-needed libstdc++.so.6 --add-needed libm.so.6 --add-needed libz.so.1 "$jdk/bin/java"
}

# write_script FILE WORD... writes a script that runs a command with its own arguments added.
write_script() {
  printf '#!/bin/sh\nexec %s"$@"\n' "$(printf '%q ' "${@:2}")" >"$1"
  chmod +x "$1"
}

# Bazel holds file names as Latin-1 bytes, and under any other locale cannot open those with accents.
use_latin1_file_names() {
  mkdir "$prefix/locale"
  I18NPATH=$root/usr/share/i18n unpacked localedef -i en_US -f ISO-8859-1 "$prefix/locale/latin1"
  mv "$jdk/bin/java" "$jdk/bin/java.real"
  write_script "$jdk/bin/java" env LOCPATH="$prefix/locale" LC_ALL=latin1 "$jdk/bin/java.real"
}

unpack_packages "$prefix" bazel-bootstrap bazel-rules-shell locales
jdk=$(realpath "$root/usr/lib/jvm/default-java")
relocate_classpath
relocate_programs
use_latin1_file_names
write_script "$prefix/bazel" "$root/usr/bin/bazel" --nosystem_rc --install_base="$root/usr/share/bazel" \
  --trust_install_base --server_javabase="$jdk"
