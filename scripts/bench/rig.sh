# Frames on a real kernel, against the peers.
install_peers
bundle peers
tests/kernel/rig/boot .cache/bench/out node .cache/bench/peers.mjs
