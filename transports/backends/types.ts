/**
 * A built-in back end. `"package"` is `i2c-bus`, `serialport` or `onoff`, on Node only. `"linux"`
 * is system calls, on every runtime. `"auto"` takes `"linux"`, which is the faster, and the
 * package where that cannot run.
 */
export type BackendName = "auto" | "package" | "linux";

/**
 * An open I²C bus. Calls never overlap, and may return any thenable in place of a promise. A refusal is an error whose `code` is `EREMOTEIO`,
 * `ENXIO` or `EIO`.
 */
export interface I2cPort {
  /**
   * The most bytes that the adapter takes in one transaction. Default: no limit. A transaction that
   * fails with `EOPNOTSUPP`, `EINVAL` or `EMSGSIZE` is taken to be unsent, and is sent in parts.
   */
  readonly maxMessageBytes?: number;
  /** One write transaction. Settles once it is over. */
  write(address: number, bytes: Uint8Array): void | Promise<void>;
  /** One read transaction. Leave it out if the bus cannot read. */
  read?(address: number, count: number): Uint8Array | Promise<Uint8Array>;
  /** Releases the bus. */
  close(): void | Promise<void>;
}

/** A way to reach I²C buses. */
export interface I2cBackend {
  /** Opens the bus with this number. */
  open(bus: number): I2cPort | Promise<I2cPort>;
}

/** An open serial port. */
export interface SerialPort {
  /** Settles once the system has taken all the bytes. */
  write(bytes: Uint8Array): void | Promise<void>;
  /** Settles once nothing is left to send, and throws if the port is gone. */
  drain?(): void | Promise<void>;
  /** What has arrived since the last call, without waiting for more. */
  read?(): Uint8Array | Promise<Uint8Array>;
  /** Calls `listener` whenever bytes have arrived, until the result is called or the port closes. */
  watch?(listener: () => void): Promise<(() => void) | undefined>;
  /** Releases the port. `discard` is set after a stall: what is unsent must never go out. */
  close(discard?: boolean): void | Promise<void>;
}

/** A way to reach serial ports. */
export interface SerialBackend {
  /** Opens a port for this program alone: raw, 8N1 and without flow control. */
  open(path: string, baudRate: number): SerialPort | Promise<SerialPort>;
}
