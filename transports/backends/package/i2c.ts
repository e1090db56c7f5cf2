import { Buffer } from "node:buffer";
import { closeSync, openSync, read, write } from "node:fs";
import { createServer } from "node:net";
import { type BuiltInI2cPort, claimWith, MAX_MESSAGE_BYTES } from "../i2c_claim.ts";
import { loadPackage } from "../select.ts";
import { checkThreadPool } from "../thread_pool.ts";
import type { I2cBackend } from "../types.ts";

interface Bus {
  /** The descriptor that the package has opened for each address. */
  readonly _peripherals: readonly (number | undefined)[];
  i2cWriteSync(address: number, length: number, buffer: Buffer): number;
  i2cReadSync(address: number, length: number, buffer: Buffer): number;
  closeSync(): void;
}

interface I2cBusPackage {
  openSync(bus: number): Bus;
}

/**
 * I²C through the `i2c-bus` package. Its asynchronous calls cannot be cancelled, so it only makes
 * the first transfer to each address, which opens a descriptor. Later ones use that descriptor.
 */
export async function packageI2c(): Promise<I2cBackend> {
  const i2cBus = await loadPackage<I2cBusPackage>("i2c-bus", true);
  return {
    open(number): BuiltInI2cPort {
      checkThreadPool(`/dev/i2c-${number}`);
      const bus = i2cBus.openSync(number);
      const transfer = (isRead: boolean, address: number, bytes: Buffer): Promise<number> =>
        new Promise((resolve, reject) => {
          const fd = bus._peripherals[address];
          if (fd === undefined) return resolve(firstTransfer(bus, isRead, address, bytes));
          const done = (error: unknown, count: number): void =>
            error ? reject(error) : resolve(count);
          if (isRead) read(fd, bytes, 0, bytes.length, null, done);
          else write(fd, bytes, 0, bytes.length, null, done);
        });
      return {
        maxMessageBytes: MAX_MESSAGE_BYTES,
        async write(address, bytes) {
          await transfer(false, address, Buffer.from(bytes));
        },
        async read(address, count) {
          const buffer = Buffer.alloc(count);
          return Uint8Array.from(buffer.subarray(0, await transfer(true, address, buffer)));
        },
        claimAddress: (address) => claimWith(number, address, listenOn),
        cancel: () => bus._peripherals.forEach((fd) => fd === undefined || pointAtNothing(fd)),
        close: () => bus.closeSync(),
      };
    },
  };
}

function firstTransfer(bus: Bus, isRead: boolean, address: number, bytes: Buffer): number {
  try {
    return bus[isRead ? "i2cReadSync" : "i2cWriteSync"](address, bytes.length, bytes);
  } catch (error) {
    // When the kernel refuses an address, i2c-bus keeps the descriptor, which is still set to
    // address 0. The next transfer would go there, to every chip on the bus.
    if ((error as { syscall?: string }).syscall?.startsWith("setAddr")) bus.closeSync();
    throw error;
  }
}

/**
 * Makes `fd` refer to /dev/null. Node has no `dup2`, but `open` takes the lowest free number, so
 * the lower ones are taken first.
 */
function pointAtNothing(fd: number): void {
  const spares: number[] = [];
  try {
    do spares.push(openSync("/dev/null", "r")); while (spares.at(-1)! < fd);
    closeSync(fd);
    openSync("/dev/null", "r");
  } finally {
    for (const spare of spares) closeSync(spare);
  }
}

function listenOn(path: string): Promise<() => unknown> {
  return new Promise((resolve, reject) => {
    const server = createServer((socket) => socket.destroy()).unref().on("error", reject);
    // Without `exclusive`, the workers of a cluster would share the socket.
    server.listen({ path, exclusive: true }, () => resolve(() => server.close()));
  });
}
