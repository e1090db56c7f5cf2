import { Buffer } from "node:buffer";
import { createServer } from "node:net";
import { type ClaimingPort, claimWith, MAX_MESSAGE_BYTES } from "../i2c_claim.ts";
import { loadPackage } from "../select.ts";
import type { I2cBackend } from "../types.ts";

interface Bus {
  i2cWrite(address: number, length: number, buffer: Buffer): Promise<unknown>;
  i2cRead(address: number, length: number, buffer: Buffer): Promise<{ bytesRead: number }>;
  close(): Promise<void>;
}

interface I2cBusPackage {
  openPromisified(bus: number): Promise<Bus>;
}

/** I²C through the `i2c-bus` package, which opens the device only at the first transfer. */
export async function packageI2c(): Promise<I2cBackend> {
  const i2cBus = await loadPackage<I2cBusPackage>("i2c-bus", true);
  return {
    async open(number): Promise<ClaimingPort> {
      let bus = await i2cBus.openPromisified(number);
      const transfer = async <T>(run: () => Promise<T>): Promise<T> => {
        try {
          return await run();
        } catch (error) {
          // When the kernel refuses an address, i2c-bus keeps the descriptor, which is still set to
          // address 0. The next transfer would go there, to every chip on the bus.
          if ((error as { syscall?: string }).syscall === "setAddr") {
            const spoilt = bus;
            bus = await i2cBus.openPromisified(number);
            await spoilt.close();
          }
          throw error;
        }
      };
      return {
        maxMessageBytes: MAX_MESSAGE_BYTES,
        async write(address, bytes) {
          await transfer(() => bus.i2cWrite(address, bytes.length, Buffer.from(bytes)));
        },
        async read(address, count) {
          const buffer = Buffer.alloc(count);
          const { bytesRead } = await transfer(() => bus.i2cRead(address, count, buffer));
          return Uint8Array.from(buffer.subarray(0, bytesRead));
        },
        claimAddress: (address) => claimWith(number, address, listenOn),
        close: () => bus.close(),
      };
    },
  };
}

function listenOn(path: string): Promise<() => unknown> {
  return new Promise((resolve, reject) => {
    const server = createServer((socket) => socket.destroy()).unref().on("error", reject);
    // Without `exclusive`, the workers of a cluster would share the socket.
    server.listen({ path, exclusive: true }, () => resolve(() => server.close()));
  });
}
