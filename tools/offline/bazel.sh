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

write_launcher() {
  {
    echo '#!/bin/sh'
    printf '%q ' exec "$root/usr/bin/bazel" --nosystem_rc --install_base="$root/usr/share/bazel" \
      --trust_install_base --server_javabase="$jdk"
    echo '"$@"'
  } >"$prefix/bazel"
  chmod +x "$prefix/bazel"
}

unpack_packages "$prefix" bazel-bootstrap bazel-rules-shell
jdk=$(realpath "$root/usr/lib/jvm/default-java")
relocate_classpath
relocate_programs
write_launcher
