/** The package's version. Shipped code reads no package files, so a test keeps this in step. */
export const VERSION = "0.1.0";

/** What `--help` prints. */
export const HELP = `Puts text on a character LCD. With no wiring, it draws an emulated one here.

Usage
  orbital-lcd show [ROW...]   Shows the rows, or the last lines of --file or standard input
  orbital-lcd clear           Blanks the screen
  orbital-lcd set             Changes settings and leaves the text alone
  orbital-lcd serve           Shares the display among programs, over HTTP and LCDproc
  orbital-lcd demo            Shows what the library can draw
  orbital-lcd devices [NAME]  Lists the models, or prints one's profile as JSON
  orbital-lcd doctor          Checks this machine; with a wiring, shows a test pattern

Model
  -d, --device NAME           A model, or the size of an HD44780 panel, such as 20x4
  --profile FILE              A JSON profile
  --charset NAME              The ROM, if not the model's usual one: a00, a02, st0b or cyrillic
  --language TAG              Spells what the display lacks as that language does: de, uk, ja

Wiring
  --display URL               Such as "backpack:1?device=20x4" or "tcp:HOST:PORT?device=lk204-25".
                              With no wiring flag, the URL in ORBITAL_LCD is used
  --backpack BUS [--address 0x27] [--board pcf8574|mjkdz|adafruit|adafruit-plate]
         [--backlight-active-low]
  --i2c BUS [--address 0x28 | --write-address 0x50]
         On either I²C wiring: [--bus-hz 100000] [--max-message-bytes 60]
  --serial PATH [--baud 19200]
  --gpio --rs PIN --enable PIN --data PIN,PIN,PIN,PIN [--chip INDEX|PATH|LABEL]
         [--rw PIN] [--busy-flag] [--backlight-pin PIN] [--backlight-active-low]
                              A PIN is a BCM number, or CHIP:LINE on another chip
  --backend auto|package|linux
  --retry                     Waits for a display that is not there yet
  --svg FILE                  With no wiring: saves the picture

For show
  -f, --file FILE             Up to 10 MB
  --encoding NAME             Of a file, pipe or profile that is not UTF-8, UTF-16 or Windows-1252
  --align left|center|right
  --wrap                      Breaks long lines at spaces in place of cutting them
  --refresh-ms MS             Repaints this often while following a pipe, or serving
For show and clear
  --row N                     Changes that row alone, counting from 0
  --to URL [--name NAME] [--token-file FILE]
                              Draws through a server, such as http://127.0.0.1:8420
  --ttl SECONDS               With show --to: how long the screen lasts
  --duration SECONDS          With show --to: how long each of its turns lasts
  --priority PRIORITY         With show --to: background, info, foreground, alert, input or hidden
For show, clear, set and serve
  --backlight on|off  --contrast LEVEL  --brightness 0..255
  --color COLOR               A name such as orange, or 255,128,0, or "#ff8000"
For serve
  --http PORT|off             Default: 8420
  --lcdproc PORT|off          Default: 13666
  --host ADDRESS              Default: loopback. Any other needs a token
  --token-file FILE           Or the token itself in ORBITAL_LCD_TOKEN
  --lcdproc-remote            LCDproc listens on --host too. It has no authentication
  --allow-outputs             Lets clients switch the display's outputs
  --rotate SECONDS            How long each screen shows. Default: 4
  --heartbeat on|off|open     With open, as with --backlight open, the clients decide
For doctor
  --scan BUS                  Looks for displays on an I²C bus, writing no data

  -h, --help  -V, --version

Examples
  orbital-lcd show "21.5°C" "Grüße"
  uptime | orbital-lcd show --wrap --device 20x4 --backpack 1
  orbital-lcd show --to http://127.0.0.1:8420 --name backup --ttl 60 "Backup done"

Exit codes: 0 done, 1 failed, 2 bad input, 3 not found, 4 permission denied, 5 busy`;
