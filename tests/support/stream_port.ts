import { emulator } from "../../transports/memory.ts";

/** An emulated module behind web streams. Each `open` makes a new connection, kept in `ports`. */
export function moduleBehindStreams(profile) {
  const device = emulator(profile, { wire: "serial" });
  const ports = [];
  const open = (settings) => {
    const port = { settings, written: [], calls: [], isStalled: false };
    port.renewReadable = () => {
      port.readable = new ReadableStream({
        start: (controller) => void (port.incoming = controller),
        cancel: () => void port.calls.push("cancel"),
      });
    };
    port.renewReadable();
    port.writable = new WritableStream({
      start: (controller) => void (port.outgoing = controller),
      write(bytes) {
        if (port.isStalled) return new Promise(() => {});
        port.written.push(...bytes);
        device.feed(bytes);
        const reply = device.takeReply();
        if (reply.length > 0) port.incoming.enqueue(Uint8Array.from(reply));
      },
      close: () => void port.calls.push("end"),
    });
    port.close = () => {
      const isLocked = port.readable.locked || port.writable.locked;
      port.calls.push(isLocked ? "close while locked" : "close");
    };
    ports.push(port);
    return port;
  };
  return { device, ports, open };
}
