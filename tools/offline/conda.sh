#!/usr/bin/env bash
# conda.sh PREFIX VERSION installs conda-forge's Bazel 8 or 9 and leaves a launcher at PREFIX/bazel.
set -euo pipefail
# shellcheck source=tools/cache.sh
source "$(dirname "$0")/../cache.sh"

prefix=$1
version=$2
conda=$prefix/conda
channel=(--override-channels --channel conda-forge)

need micromamba "to install Bazel $version from conda-forge"
need python3 "to install Bazel $version from conda-forge"

# The package also asks for ijar and singlejar, which only Java rules use and which 8.7.0 cannot get.
# So its libraries are installed by name, and then its file, which skips the solver.
micromamba create --quiet --yes --prefix "$conda" "${channel[@]}" openjdk=25 libprotobuf=6.33 libgrpc=1.78 libabseil
package=$(micromamba search --json "${channel[@]}" "bazel==$version" | python3 -c '
import json, sys
print(max(json.load(sys.stdin)["result"]["pkgs"], key=lambda package: package["build_number"])["url"])')
micromamba install --quiet --yes --prefix "$conda" "$package"

# The package's own launcher forces --batch, and only the install base that it ships finds its libraries.
install_base=$(dirname "$conda"/share/bazel/install/*/A-server.jar)
cat >"$prefix/bazel" <<LAUNCHER
#!/bin/sh
[ "\$*" = --version ] || set -- --nosystem_rc --install_base=${install_base@Q} --server_javabase=${conda@Q}/lib/jvm "\$@"
exec ${conda@Q}/bin/bazel-real "\$@"
LAUNCHER
chmod +x "$prefix/bazel"
