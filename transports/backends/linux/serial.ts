import { realClock } from "../../../core/clock.ts";
import { invalid } from "../../../core/validate.ts";
import { unlessBlocked } from "../system_error.ts";
import type { SerialBackend, SerialPort } from "../types.ts";
import { type Libc, O_NOCTTY, O_NONBLOCK, O_RDWR, openOrRelease } from "../libc/libc.ts";

const TCGETS = 0x5401;
const TCSETS = 0x5402;
const TCFLSH = 0x540b;
const TIOCOUTQ = 0x5411;
const TCOFLUSH = 1;
const LOCK_EX_NB = 2 | 4;

const IGNBRK_IGNPAR = 0x1 | 0x4;
const CS8_CREAD_CLOCAL = 0x30 | 0x80 | 0x800;
const POLL_MS = 2;

/** The speed bits of `c_cflag` for each baud rate. */
const SPEEDS: ReadonlyMap<number, number> = new Map([
  [300, 0x7],
  [600, 0x8],
  [1200, 0x9],
  [2400, 0xb],
  [4800, 0xc],
  [9600, 0xd],
  [19200, 0xe],
  [38400, 0xf],
  [57600, 0x1001],
  [115200, 0x1002],
  [230400, 0x1003],
]);

/** Serial ports through termios. Nothing blocks, so a stalled port can always be closed. */
export function linuxSerial(libc: Libc): SerialBackend {
  return {
    open(path, baudRate) {
      const speed = SPEEDS.get(baudRate);
      if (!speed) {
        throw invalid("serial: baudRate", `one of ${[...SPEEDS.keys()].join(", ")} here`, baudRate);
      }
      return openOrRelease(libc, path, O_RDWR | O_NOCTTY | O_NONBLOCK, (fd) => {
        // The kernel's struct, not the C library's: four 32-bit flags, the discipline, 19 characters.
        const termios = new Uint32Array(9);
        libc.ioctl(fd, TCGETS, termios);
        // The lock that serialport takes, and taken before any setting of another user's is changed.
        libc.flock(fd, LOCK_EX_NB);
        termios.set([IGNBRK_IGNPAR, 0, CS8_CREAD_CLOCAL | speed, 0]);
        libc.ioctl(fd, TCSETS, termios);
        return portOf(libc, fd);
      });
    },
  };
}

function portOf(libc: Libc, fd: number): SerialPort {
  let isOpen = true;
  const unsent = (): number => {
    const count = new Int32Array(1);
    libc.ioctl(fd, TIOCOUTQ, count);
    return count[0];
  };
  return {
    async write(bytes) {
      for (let rest = bytes; isOpen; await realClock.sleep(POLL_MS)) {
        rest = rest.subarray(unlessBlocked(() => libc.write(fd, rest)));
        if (rest.length === 0) return;
      }
    },
    async drain() {
      while (isOpen && unsent() > 0) await realClock.sleep(POLL_MS);
    },
    read() {
      const bytes = new Uint8Array(256);
      return bytes.subarray(0, unlessBlocked(() => libc.read(fd, bytes)));
    },
    close(discard) {
      isOpen = false;
      try {
        if (discard) libc.ioctl(fd, TCFLSH, TCOFLUSH);
      } finally {
        libc.close(fd);
      }
    },
  };
}
