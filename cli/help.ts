/** The package's version. Shipped code reads no package files, so a test keeps this in step. */
export const VERSION = "0.1.0";

/** What `--help` prints. */
export const HELP = `Puts text on a character LCD. With no wiring, it draws an emulated one here.

Usage
  orbital-lcd show [ROW...]   Shows the rows, or the last lines of --file or standard input
  orbital-lcd clear           Blanks the screen
  orbital-lcd demo            Shows what the library can draw
  orbital-lcd devices [NAME]  Lists the models, or prints one's profile as JSON
  orbital-lcd doctor          Checks this machine; with a wiring, shows a test pattern

Model
  -d, --device NAME           A model, or the size of an HD44780 panel, such as 20x4
  --profile FILE              A JSON profile
  --charset a00|a02|st0b      The character ROM, if it is not the model's usual one

Wiring
  --i2c BUS [--address 0x28 | --write-address 0x50]
  --serial PATH [--baud 19200]
  --backpack BUS [--address 0x27] [--board pcf8574|mjkdz|adafruit] [--bus-hz 100000]
  --gpio --rs PIN --enable PIN --data PIN,PIN,PIN,PIN
         [--rw PIN] [--busy-flag] [--backlight-pin PIN] [--chip INDEX|PATH|LABEL]
  --backend auto|package|linux
  --svg FILE                  With no wiring: saves the picture

For show
  -f, --file FILE             UTF-8, UTF-16 or Windows-1252, up to 10 MB
  --align left|center|right
  --wrap                      Breaks long lines at spaces in place of cutting them
  --refresh-ms MS             Repaints this often while following a pipe
For show and clear
  --backlight on|off  --contrast 0..255  --brightness 0..255
For doctor
  --scan BUS                  Looks for displays on an I²C bus, writing no data

  -h, --help  -V, --version

Examples
  orbital-lcd show "21.5°C" "Grüße"
  uptime | orbital-lcd show --wrap --device 20x4 --backpack 1

Exit codes: 0 done, 1 failed, 2 bad input, 3 not found, 4 permission denied, 5 busy`;
