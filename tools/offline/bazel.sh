#!/usr/bin/env bash
# bazel.sh PREFIX unpacks Debian testing's Bazel 7 and leaves a launcher at PREFIX/bazel.
# Nothing is installed system-wide: the programs use the loader and libraries unpacked with them.
set -euo pipefail
# shellcheck source=tools/cache.sh
source "$(dirname "$0")/../cache.sh"

suite=forky
prefix=$1
root=$prefix/root
# Outside the prefix, so that an interrupted set-up keeps its downloads.
apt=$prefix.downloads

# The mirror from which apt takes this system's own release.
debian_mirror() {
  local release
  release=$(sed -n 's/^VERSION_CODENAME=//p' /etc/os-release)
  # shellcheck disable=SC2016 # apt expands these
  apt-get indextargets --no-release-info --format '$(RELEASE) $(COMPONENT) $(REPO_URI)' |
    awk -v release="$release" '$1 == release && $2 == "main" && !seen++ {print $3}'
}

private_apt() {
  apt-get -qq -o Dir::Etc::SourceList="$apt/sources.list" -o Dir::Etc::SourceParts="$apt/parts" \
    -o Dir::State::Lists="$apt/lists" -o Dir::State::Status="$apt/status" -o Dir::Cache="$apt/cache" \
    -o APT::Sandbox::User="$(id -un)" -o Acquire::Retries=3 -o Debug::NoLocking=1 "$@"
}

download() {
  local mirror
  mirror=$(debian_mirror)
  [[ $mirror ]] || die "apt's configuration names no Debian mirror"
  mkdir -p "$apt"/{lists/partial,cache/archives/partial,parts}
  echo "deb [signed-by=/usr/share/keyrings/debian-archive-keyring.gpg] $mirror $suite main" >"$apt/sources.list"
  : >"$apt/status"
  private_apt update --error-on=any
  private_apt autoclean
  private_apt install -y --download-only --no-install-recommends bazel-bootstrap bazel-rules-shell patchelf
}

unpack() {
  local deb link
  for deb in "$apt"/cache/archives/*.deb; do dpkg-deb -x "$deb" "$root"; done
  find "$root" -type l -lname '/*' -print0 | while IFS= read -r -d '' link; do
    ln -sfn "$root$(readlink "$link")" "$link"
  done
}

unpacked() { "$loader" --library-path "$lib" "$root/usr/bin/$1" "${@:2}"; }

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
  local program
  for program in "$root/usr/bin/bazel" "$root"/usr/libexec/*/bazel/* "$jdk/bin/java" "$jdk/lib/jspawnhelper"; do
    unpacked patchelf --set-interpreter "$loader" --force-rpath --set-rpath "$lib:$jdk/lib" "$program"
  done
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

need apt-get "to set Bazel up without internet access"
say "downloading Bazel and a Java runtime from Debian $suite"
download
say "unpacking"
unpack
lib=$root/usr/lib/$(uname -m)-linux-gnu
loader=$(echo "$lib"/ld-linux-*.so.?)
jdk=$(realpath "$root/usr/lib/jvm/default-java")
relocate_classpath
relocate_programs
write_launcher
rm -rf "$apt"
