# Bytes on the wire of a CFA635, against LCDd.
bash scripts/install_debian.sh lcdproc
tsx scripts/bench/crystalfontz.ts
