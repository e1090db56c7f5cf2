# Bytes on the wire for the later devices: on native I²C, and on an LK204-25 against LCDd.
bash scripts/install_debian.sh lcdproc
tsx scripts/bench/devices.ts
