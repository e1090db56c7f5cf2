import { Buffer } from "node:buffer";
import { loadPackage } from "../select.ts";
import type { I2cBackend } from "../types.ts";

interface I2cBusPackage {
  openPromisified(bus: number): Promise<{
    i2cWrite(address: number, length: number, buffer: Buffer): Promise<unknown>;
    i2cRead(address: number, length: number, buffer: Buffer): Promise<{ bytesRead: number }>;
    close(): Promise<void>;
  }>;
}

/** I²C through the `i2c-bus` package, which opens the device only at the first transfer. */
export async function packageI2c(): Promise<I2cBackend> {
  const i2cBus = await loadPackage<I2cBusPackage>("i2c-bus", true);
  return {
    async open(number) {
      const bus = await i2cBus.openPromisified(number);
      return {
        async write(address, bytes) {
          await bus.i2cWrite(address, bytes.length, Buffer.from(bytes));
        },
        async read(address, count) {
          const buffer = Buffer.alloc(count);
          const { bytesRead } = await bus.i2cRead(address, count, buffer);
          return Uint8Array.from(buffer.subarray(0, bytesRead));
        },
        close: () => bus.close(),
      };
    },
  };
}
