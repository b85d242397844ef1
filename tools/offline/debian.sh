# shellcheck shell=bash
# Runs programs of Debian testing on an older Debian. Nothing is installed system-wide:
# the programs use the loader and libraries unpacked with them.

suite=forky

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

download_packages() {
  local mirror
  need apt-get "to download Debian's $1"
  mirror=$(debian_mirror)
  [[ $mirror ]] || die "apt's configuration names no Debian mirror"
  mkdir -p "$apt"/{lists/partial,cache/archives/partial,parts}
  echo "deb [signed-by=/usr/share/keyrings/debian-archive-keyring.gpg] $mirror $suite main" >"$apt/sources.list"
  : >"$apt/status"
  private_apt update --error-on=any
  private_apt autoclean
  private_apt install -y --download-only --no-install-recommends "$@"
}

# unpack_packages PREFIX PACKAGE... unpacks packages and all that they need into $root, and sets $lib.
unpack_packages() {
  local link
  root=$1/root
  lib=$root/usr/lib/$(uname -m)-linux-gnu
  # Outside the prefix, so that an interrupted set-up keeps its downloads.
  apt=$1.downloads
  say "downloading ${*:2} from Debian $suite"
  download_packages "${@:2}" patchelf
  say "unpacking"
  find "$apt/cache/archives" -maxdepth 1 -name '*.deb' -print0 | xargs -0 -I{} dpkg-deb -x {} "$root"
  find "$root" -type l -lname '/*' -print0 | while IFS= read -r -d '' link; do
    ln -sfn "$root$(readlink "$link")" "$link"
  done
  rm -rf "$apt"
  loader=$(echo "$lib"/ld-linux-*.so.?)
}

# unpacked PROGRAM [ARG...] runs a program of $root that has not been relocated.
unpacked() { "$loader" --library-path "$lib" "$root/usr/bin/$1" "${@:2}"; }

# relocate RUNPATH PROGRAM... makes programs of $root run by themselves.
relocate() { unpacked patchelf --set-interpreter "$loader" --force-rpath --set-rpath "$@"; }
