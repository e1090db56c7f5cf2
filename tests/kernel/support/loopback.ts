import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import koffi from "koffi";

const libc = koffi.load(null);
const SIOCSIFFLAGS = 0x8914;

/** While the guest's loopback is down, a TCP peer on it is silent: no answer, and no reset. */
export function setLoopback(state) {
  assert.ok(existsSync("/proc/lcdtap"), "This may only run in the rig's guest");
  // A struct ifreq: the name in 16 bytes, then the flags, of which 1 is "up".
  const request = new Uint8Array(40);
  request.set(new TextEncoder().encode("lo"));
  request[16] = state === "up" ? 1 : 0;
  const socket = libc.func("int socket(int, int, int)")(2, 2, 0);
  assert.equal(
    libc.func("int ioctl(int, unsigned long, void *)")(socket, SIOCSIFFLAGS, request),
    0,
  );
  libc.func("int close(int)")(socket);
}
