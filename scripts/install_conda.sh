#!/usr/bin/env bash
# Installs a program from conda-forge into .cache/conda/NAME. Without micromamba it does nothing,
# and what needs the program says that it was not run.
# usage: install_conda.sh NAME[=VERSION]
set -euo pipefail
cd "$(dirname "$0")/.."
prefix=$PWD/.cache/conda/${1/=/-}
[[ ! -d $prefix/bin ]] && command -v micromamba >/dev/null || exit 0
micromamba create --yes --quiet --prefix "$prefix" --override-channels --channel conda-forge "$1" >/dev/null
