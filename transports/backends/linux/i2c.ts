import { type BuiltInI2cPort, claimWith, MAX_MESSAGE_BYTES } from "../i2c_claim.ts";
import { type Libc, O_RDWR } from "../libc/libc.ts";
import { checkThreadPool } from "../thread_pool.ts";
import type { I2cBackend } from "../types.ts";

/** The ioctl that chooses the address, from <linux/i2c-dev.h>. */
export const I2C_SLAVE = 0x0703;

/** I²C through `/dev/i2c-N`. A transaction blocks for as long as the bus takes, so it is async. */
export function linuxI2c(libc: Libc): I2cBackend {
  return {
    open(bus): BuiltInI2cPort {
      const path = `/dev/i2c-${bus}`;
      checkThreadPool(path);
      const fd = libc.open(path, O_RDWR);
      let selected: number | undefined;
      const select = (address: number): void => {
        if (address !== selected) libc.ioctl(fd, I2C_SLAVE, address);
        selected = address;
      };
      return {
        maxMessageBytes: MAX_MESSAGE_BYTES,
        async write(address, bytes) {
          select(address);
          await libc.writeAsync(fd, bytes);
        },
        async read(address, count) {
          select(address);
          const bytes = new Uint8Array(count);
          return bytes.subarray(0, await libc.readAsync(fd, bytes));
        },
        claimAddress: (address) =>
          claimWith(bus, address, (name) => {
            const socket = libc.bindSocket(name);
            return () => libc.close(socket);
          }),
        cancel: () => libc.pointAtNothing(fd),
        close: () => libc.close(fd),
      };
    },
  };
}
