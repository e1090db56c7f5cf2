# From a button's edge to its answer, and the cost of listening, on a real kernel.
bundle gpio_keys
tests/kernel/rig/boot .cache/bench/out sh -ec \
  'node "$0"; deno run --allow-all "$0"; bun "$0"' .cache/bench/gpio_keys.mjs
