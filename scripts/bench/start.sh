# What a cold start costs: the import, a browser's fetches, and the command on a real kernel.
install_peers
bash scripts/install_debian.sh chromium
bash scripts/install_conda.sh nodejs=22
npm run --silent build
bash scripts/executables.sh x64

# Makes a project with both libraries installed, so that both are found the same way.
make_project() {
  rm -rf "$1"
  mkdir -p "$1/node_modules/orbital-lcd"
  cp -R package.json dist "$1/node_modules/orbital-lcd"
  cp -R "$2"/node_modules/* node_modules/any-ascii "$1/node_modules"
  echo '{ "private": true }' >"$1/package.json"
}

make_project .cache/bench/start .cache/peers
tsx scripts/bench/start.ts .cache/bench/start
bundle start_rig
tests/kernel/rig/boot .cache/bench/out node .cache/bench/start_rig.mjs .cache/bench/start

node22=$PWD/.cache/conda/nodejs-22
[[ -d $node22 ]] || { echo "NOT RUN: Node 22 is installed with micromamba"; exit; }
# The other library's addon must be compiled for each version of Node.
if [[ ! -f .cache/peers22/rebuilt ]]; then
  rm -rf .cache/peers22
  cp -R .cache/peers .cache/peers22
  # conda-forge keeps the headers of libuv apart from Node's.
  (cd .cache/peers22 && PATH=$node22/bin:$PATH CXXFLAGS=-I$node22/include \
    npm rebuild --nodedir="$node22" i2c-bus sleep) >/dev/null
  touch .cache/peers22/rebuilt
fi
make_project .cache/bench/start22 .cache/peers22
tests/kernel/rig/boot .cache/bench/out "$node22/bin/node" .cache/bench/start_rig.mjs .cache/bench/start22
