import { realClock } from "../../../core/clock.ts";
import type { Edge, EdgeListener, InputBackend, InputLines, Pull } from "../gpio_types.ts";
import type { Libc } from "../libc/libc.ts";
import { noInterrupts } from "../no_interrupts.ts";
import { errnoName, unlessBlocked } from "../system_error.ts";
import { loadWatcher, type Watcher } from "./fd_watchers.ts";
import { ATTRIBUTE, CONFIG, EVENT, FLAG, RISING_EDGE, VALUES } from "./gpio_abi.ts";
import { type HeldLines, requestLines } from "./gpio_request.ts";

const FIONBIO = 0x5421;
/** The most edges that the kernel will keep while the program is busy. */
const KEPT_EDGES = 1024;
/** How long closing waits for the kernel to say that the lines are free. */
const RELEASE_MS = 2000;

/** Edges through `/dev/gpiochipN`. The kernel queues them, each with the time that it happened. */
export async function linuxInputs(libc: Libc): Promise<InputBackend> {
  const watch = await loadWatcher(libc);
  const pulls: Record<Pull, number> = { up: FLAG.pullUp, down: FLAG.pullDown, none: 0 };
  return {
    async open(chip, lines, pull, listener) {
      const config = [FLAG.input | FLAG.edgeRising | FLAG.edgeFalling | pulls[pull]];
      const held = await requestLines(libc, { chip, lines, config, eventBufferSize: KEPT_EDGES })
        .catch((error: Error) => {
          // This is how the kernel says that it has found no interrupt for a line.
          throw errnoName(error.cause) === "ENXIO" ? noInterrupts(chip, lines, error.cause) : error;
        });
      try {
        libc.ioctl(held.fd, FIONBIO, Int32Array.of(1));
        return inputsOf(libc, held, lines, watch, listener);
      } catch (error) {
        libc.close(held.fd);
        throw error;
      }
    },
    async openDrains(chip, lines, pull) {
      const all = 2 ** lines.length - 1;
      const config = new Uint32Array(CONFIG.words);
      // Where the chip has no open-drain mode, the kernel makes a line that is set high an input.
      config[0] = FLAG.output | FLAG.openDrain | pulls[pull];
      config[CONFIG.attributeCount] = 1;
      config.set([ATTRIBUTE.outputValues, 0, all, 0, all, 0], CONFIG.attributes);
      const { fd } = await requestLines(libc, { chip, lines, config });
      const values = new Uint32Array(VALUES.words);
      return {
        ground(grounded) {
          values[VALUES.bits] = grounded.reduce((bits, is, at) => is ? bits : bits | 1 << at, 0);
          values[VALUES.mask] = all;
          libc.ioctl(fd, VALUES.set, values);
        },
        close: () => libc.close(fd),
      };
    },
  };
}

function inputsOf(
  libc: Libc,
  { fd, areHeld }: HeldLines,
  lines: readonly number[],
  watch: Watcher,
  { onEdge, onError }: EdgeListener,
): InputLines {
  const buffer = new Uint8Array(KEPT_EDGES * EVENT.words * 4);
  let nextSeqno = 1;
  let isOpen = true;

  const readLevels = (): boolean[] => {
    const values = new Uint32Array(VALUES.words).fill(~0, VALUES.mask);
    libc.ioctl(fd, VALUES.get, values);
    return lines.map((_, index) => (values[VALUES.bits + (index >> 5)] >> index % 32 & 1) === 1);
  };

  const parse = (bytes: Uint8Array): Edge[] => {
    const words = new Uint32Array(new Uint8Array(bytes).buffer);
    const edges: Edge[] = [];
    let hasGap = false;
    for (let at = 0; at < words.length; at += EVENT.words) {
      const ns = words[at + EVENT.timestamp] + words[at + EVENT.timestamp + 1] * 2 ** 32;
      const index = lines.indexOf(words[at + EVENT.offset]);
      edges.push({ index, isHigh: words[at + EVENT.id] === RISING_EDGE, atMs: ns / 1e6 });
      hasGap ||= words[at + EVENT.seqno] > nextSeqno;
      nextSeqno = words[at + EVENT.seqno] + 1;
    }
    // Each line has a kernel thread of its own, and those do not always run in order.
    edges.sort((a, b) => a.atMs - b.atMs);
    if (!hasGap) return edges;
    // A full queue drops its oldest edges. One may have been a release, which must not be missed.
    const { atMs } = edges.at(-1)!;
    const silent = readLevels().map((isHigh, index) => ({ index, isHigh, atMs }))
      .filter(({ index }) => !edges.some((edge) => edge.index === index));
    return [...edges, ...silent];
  };

  /** Reports the events in `bytes`, or else those that wait in the kernel. */
  const deliver = (bytes?: Uint8Array): void => {
    if (!isOpen) return;
    let edges: Edge[];
    try {
      edges = parse(bytes ?? buffer.subarray(0, unlessBlocked(() => libc.read(fd, buffer))));
    } catch (error) {
      return onError(error);
    }
    for (const edge of edges) if (isOpen) onEdge(edge);
  };

  const startLevels = readLevels();
  const unwatch = watch(fd, deliver, (error) => isOpen && onError(error));
  return {
    startLevels,
    catchUp: () => deliver(),
    read: readLevels,
    async close() {
      isOpen = false;
      const stopping = unwatch();
      // Where the watcher stops at once, the lines are free by the time that this call returns.
      if (!stopping) return libc.close(fd);
      await stopping.finally(() => libc.close(fd));
      await untilReleased(areHeld);
    },
  };
}

/** Bun closes its copy of the descriptor on another thread, and does not say when it has. */
async function untilReleased(areHeld: () => boolean): Promise<void> {
  const deadline = realClock.now() + RELEASE_MS;
  try {
    while (areHeld() && realClock.now() < deadline) await realClock.sleep(1);
  } catch {
    // A chip that cannot be asked is gone, and its lines with it.
  }
}
