# The system's screens beside LCDd with lcdproc: share of a core, bytes, and memory over a week.
bash scripts/install_debian.sh lcdproc
npm run --silent build
tsx scripts/bench/system.ts
bundle system_week
node --expose-gc .cache/bench/system_week.mjs
