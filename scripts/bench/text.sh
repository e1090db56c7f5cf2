# What text beyond ASCII costs the host.
bundle text
node .cache/bench/text.mjs
