# Frames on a real kernel, against the peers.
install_peers
bundle peers
bundle first_frames
tests/kernel/rig/boot .cache/bench/out node .cache/bench/peers.mjs
