# Bytes on the wire, against LCDd.
bash scripts/install_debian.sh lcdproc
tsx scripts/bench/wire_bytes.ts
