# Bytes on the bus for an SSD1306, against oled-i2c-bus.
bash -euo pipefail tests/suites/oled_peer/prepare.sh
tsx scripts/bench/oled.ts
