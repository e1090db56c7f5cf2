import { realClock } from "../../../core/clock.ts";
import { unlessBlocked } from "../system_error.ts";
import type { SerialBackend, SerialPort } from "../types.ts";
import { type Libc, O_NOCTTY, O_NONBLOCK, O_RDWR, openOrRelease } from "../libc/libc.ts";
import type { InputWatch } from "./serial_watch.ts";

/** The kernel's `struct termios2`, not the C library's. Offsets count 32-bit words. */
export const TERMIOS = {
  get: 0x802c542a,
  set: 0x402c542b,
  words: 11,
  inputSpeed: 9,
  outputSpeed: 10,
  /** The offset in bytes of `c_cc[VTIME]`, which `c_cc[VMIN]` follows. */
  readTimeout: 22,
};
/** Other ioctls and their arguments, and flags of `termios`, by the kernel's names. */
export const TTY = {
  TCGETS: 0x5401,
  TCSETS: 0x5402,
  TCFLSH: 0x540b,
  TIOCOUTQ: 0x5411,
  TCOFLUSH: 1,
  LOCK_EX: 2,
  LOCK_NB: 4,
  LOCK_UN: 8,
  IGNBRK: 0x1,
  IGNPAR: 0x4,
  CS8: 0x30,
  CREAD: 0x80,
  CLOCAL: 0x800,
  BOTHER: 0x1000,
};

/** The speed bits of `c_cflag` for the classic baud rates. Other rates are given as numbers. */
export const SPEEDS: Readonly<Record<number, number>> = {
  300: 0x7,
  600: 0x8,
  1200: 0x9,
  2400: 0xb,
  4800: 0xc,
  9600: 0xd,
  19200: 0xe,
  38400: 0xf,
  57600: 0x1001,
  115200: 0x1002,
  230400: 0x1003,
};

const POLL_MS = 2;

/** Serial ports through termios. Nothing blocks, so a stalled port can always be closed. */
export function linuxSerial(libc: Libc): SerialBackend {
  return {
    open(path, baudRate) {
      const speed = SPEEDS[baudRate] ?? TTY.BOTHER;
      // The older calls read the same structure without its speeds, and sandboxes know only those.
      const [get, set] = speed === TTY.BOTHER
        ? [TERMIOS.get, TERMIOS.set]
        : [TTY.TCGETS, TTY.TCSETS];
      return openOrRelease(libc, path, O_RDWR | O_NOCTTY | O_NONBLOCK, (fd) => {
        const termios = new Uint32Array(TERMIOS.words);
        libc.ioctl(fd, get, termios);
        // serialport takes the same lock. It comes first, so that a port in use keeps its settings.
        libc.flock(fd, TTY.LOCK_EX | TTY.LOCK_NB);
        // Without HUPCL, DTR stays up after the port is closed. Some modules draw power from it.
        termios.set([TTY.IGNBRK | TTY.IGNPAR, 0, TTY.CS8 | TTY.CREAD | TTY.CLOCAL | speed, 0]);
        termios[TERMIOS.inputSpeed] = termios[TERMIOS.outputSpeed] = baudRate;
        // An earlier program may have made the port wait for several bytes before it shows any.
        new Uint8Array(termios.buffer).set([0, 1], TERMIOS.readTimeout);
        libc.ioctl(fd, set, termios);
        return portOf(libc, fd);
      });
    },
  };
}

function portOf(libc: Libc, fd: number): SerialPort {
  let isOpen = true;
  const unsent = (): number => {
    const count = new Int32Array(1);
    libc.ioctl(fd, TTY.TIOCOUTQ, count);
    return count[0];
  };
  const readWaiting = (): Uint8Array => {
    const bytes = new Uint8Array(256);
    return bytes.subarray(0, unlessBlocked(() => libc.read(fd, bytes)));
  };
  let watch: InputWatch | undefined;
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
    read: () => watch?.take() ?? readWaiting(),
    async watch(listener) {
      const { InputWatch } = await import("./serial_watch.ts");
      watch ??= new InputWatch(libc, fd, readWaiting, unsent);
      return await watch.start(listener);
    },
    close(discard) {
      isOpen = false;
      const release = (): void => {
        try {
          // Bun's watcher has a copy of the descriptor, which would keep the lock for a while.
          if (watch) libc.flock(fd, TTY.LOCK_UN);
          if (discard) libc.ioctl(fd, TTY.TCFLSH, TTY.TCOFLUSH);
        } finally {
          libc.close(fd);
        }
      };
      return watch ? watch.stop().then(release) : release();
    },
  };
}
