import { rmSync, symlinkSync } from "node:fs";
import koffi from "koffi";

const libc = koffi.load(null);
const open = libc.func("int open(const char *, int, unsigned int)");
const close = libc.func("int close(int)");
const unlockpt = libc.func("int unlockpt(int)");
const ptsname = libc.func("const char *ptsname(int)");
const read = libc.func("intptr_t read(int, void *, size_t)");
const write = libc.func("intptr_t write(int, const void *, size_t)");
const tcflow = libc.func("int tcflow(int, int)");

const RDWR_NOCTTY_NONBLOCK_CLOEXEC = 0x80902;

/** A pty, in the kernel's default cooked mode, with an emulated module at its far end. */
export function attachPty(path, module) {
  const master = open("/dev/ptmx", RDWR_NOCTTY_NONBLOCK_CLOEXEC, 0);
  if (master < 0 || unlockpt(master) !== 0) throw new Error("Cannot make a pty");
  symlinkSync(ptsname(master), path);
  // Held open so that the pty keeps its settings between users, as a real port does.
  const slave = open(path, RDWR_NOCTTY_NONBLOCK_CLOEXEC, 0);
  const buffer = new Uint8Array(4096);
  const received = [];
  const pump = () => {
    for (let count; (count = Number(read(master, buffer, buffer.length))) > 0;) {
      received.push(...buffer.subarray(0, count));
      module.feed(buffer.subarray(0, count));
    }
    const reply = module.takeReply();
    if (reply.length > 0) write(master, reply, reply.length);
  };
  const timer = setInterval(pump, 2);
  return {
    received,
    pump,
    stall: (on) => tcflow(slave, on ? 0 : 1),
    remove() {
      clearInterval(timer);
      rmSync(path);
      close(slave);
      close(master);
    },
  };
}
