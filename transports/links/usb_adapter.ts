// Linux names USB serial ports in the order that they appear. An adapter that is plugged back while
// its old name is still open gets the next one, and another device may take the old one.
import { LcdError } from "../../core/errors.ts";
import { readSystemFile } from "../backends/libc/system_file.ts";

const NUMBERED_PORT = /^\/dev\/(ttyUSB|ttyACM)\d+$/;
const MAX_PORTS = 32;

/** What sysfs says of the USB device behind a port. */
export interface UsbPort {
  readonly path: string;
  /** The vendor and the product, such as `0403:6001`. */
  readonly usbId: string;
  /** Cheap adapters have none, and some all have the same. */
  readonly serialNumber: string | undefined;
  /** Which of the adapter's ports this is. */
  readonly channel: string;
  /** Where it is plugged in. */
  readonly socket: string;
}

type ReadFile = (path: string) => string | undefined;

/** Describes the port at a path such as `/dev/ttyUSB0`. Undefined for any other path. */
export function usbPort(path: string, read: ReadFile = readSystemFile): UsbPort | undefined {
  const family = NUMBERED_PORT.exec(path)?.[1];
  if (!family) return undefined;
  const port = `/sys/class/tty/${path.slice("/dev/".length)}/device`;
  const usbInterface = family === "ttyUSB" ? `${port}/..` : port;
  const attribute = (name: string): string | undefined => read(`${usbInterface}/../${name}`);
  const vendor = attribute("idVendor");
  return vendor === undefined ? undefined : {
    path,
    usbId: `${vendor}:${attribute("idProduct")}`,
    serialNumber: attribute("serial"),
    channel: `${read(`${usbInterface}/bInterfaceNumber`)}.${read(`${port}/port_number`)}`,
    socket: `${attribute("busnum")}-${attribute("devpath")}`,
  };
}

/** Follows one adapter from name to name. */
export class AdapterFollower {
  readonly #path: string;
  readonly #read?: ReadFile;
  #adapter?: UsbPort;
  /** The sockets of adapters that look just like ours, and that were there beside it. */
  #twinSockets: string[] = [];

  constructor(path: string, read?: ReadFile) {
    this.#path = path;
    this.#read = read;
  }

  /** The path to open now. Throws `NOT_FOUND` if the adapter is away. */
  currentPath(): string {
    const known = this.#adapter;
    if (!known) return this.#path;
    const ports = this.#ports();
    const alike = ports.filter((port) => looksAlike(port, known));
    const hasMoved = (port: UsbPort): boolean =>
      !this.#twinSockets.includes(port.socket) &&
      (port.serialNumber !== undefined || port.path === known.path);
    const found = alike.find(({ socket }) => socket === known.socket) ?? alike.find(hasMoved) ??
      // Another adapter in the same socket and under the same name is a replacement.
      ports.find(({ socket, path }) => socket === known.socket && path === known.path);
    if (found) return found.path;
    throw new LcdError(
      "NOT_FOUND",
      `Serial port ${known.path}: its USB adapter (${known.usbId}) is gone. Plug it back into ` +
        "the same socket",
    );
  }

  /** Remembers the adapter at a path that has just been opened. */
  opened(path: string): void {
    const adapter = this.#adapter = usbPort(path, this.#read);
    if (!adapter) return;
    this.#twinSockets = this.#ports()
      .filter((port) => looksAlike(port, adapter) && port.socket !== adapter.socket)
      .map(({ socket }) => socket);
  }

  #ports(): UsbPort[] {
    const stem = this.#path.replace(/\d+$/, "");
    const paths = Array.from({ length: MAX_PORTS }, (_, index) => `${stem}${index}`);
    return [...new Set([...paths, this.#path])].flatMap((path) => usbPort(path, this.#read) ?? []);
  }
}

function looksAlike(a: UsbPort, b: UsbPort): boolean {
  return a.usbId === b.usbId && a.serialNumber === b.serialNumber && a.channel === b.channel;
}
