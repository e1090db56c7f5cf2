# The server beside LCDd: bytes, delay, many clients and idling.
bash scripts/install_debian.sh lcdproc
npm run --silent build
tsx scripts/bench/server.ts
