import type { Buffer } from "node:buffer";
import type { Socket } from "node:net";
import { setImmediate, setTimeout } from "node:timers";
import type { Hub } from "../model/hub.ts";
import { LIMITS } from "../model/limits.ts";
import type { ClientEncoding } from "./client/encoding.ts";
import { tooMany } from "./client/replies.ts";
import type { Menus } from "./menus/menus.ts";
import { Session } from "./session.ts";

/** How much of one client's input is obeyed before the others and the display get a turn. */
const SLICE_BYTES = 2048;
/** Deno starves other sockets during a chain of `setImmediate`, so a timer breaks the chain. */
const SLICES_BETWEEN_RESTS = 8;
/**
 * After a burst, a client gets one slice in this time. Some set a widget in a loop with no pause,
 * and count on the server to slow them down, as LCDd does.
 */
const SLICE_MS = 33;
const BURST_SLICES = 256;
/** How long a client that is sent away has to read why. */
const FAREWELL_MS = 1000;
/** After this much silence the kernel checks that the client's machine is still there. */
const KEEP_ALIVE_MS = 60_000;

/** Carries a session over a socket, so that no client can hold up another or fill the memory. */
export class Connection {
  readonly #socket: Socket;
  readonly #hub: Hub;
  readonly #session: Session;
  readonly #onEnd: () => void;
  #state: "open" | "ended" = "open";
  /** Input that waits for its turn. The socket is paused until it is obeyed. */
  readonly #backlog: Buffer[] = [];
  #slices = 0;
  /** When the client's slices so far are paid for. It may run ahead of the clock by one burst. */
  #paidAt = 0;
  #hasInputEnded = false;
  #unsent: string[] = [];
  /** How many bytes of those replies are counted in the server's budget. */
  #budgeted = 0;
  #isFlushDue = false;
  #isWriting = false;

  /** `onEnd` is called once, when the client no longer counts as one. */
  constructor(socket: Socket, hub: Hub, menus: Menus, encoding: ClientEncoding, onEnd: () => void) {
    this.#socket = socket;
    this.#hub = hub;
    this.#onEnd = onEnd;
    this.#session = new Session(hub, menus, (reply) => this.#send(reply), encoding);
    socket.setNoDelay(true);
    socket.setKeepAlive(true, KEEP_ALIVE_MS);
    socket.on("data", (bytes: Buffer) => {
      if (this.#state === "open" && this.#backlog.push(bytes) === 1) this.#obeySlice();
    });
    // A client that has sent all its commands still gets their replies.
    socket.on("end", () => {
      this.#hasInputEnded = true;
      if (this.#backlog.length === 0) this.end();
    });
    socket.on("error", () => socket.destroy());
    socket.on("close", () => this.end());
  }

  get hasSaidHello(): boolean {
    return this.#session.state === "greeted";
  }

  /** Frees all that the client holds, and closes after the replies and a last one, if given. */
  end(lastReply?: string): void {
    if (this.#state === "ended") return;
    this.#state = "ended";
    this.#backlog.length = 0;
    this.#session.end();
    this.#setBudgeted(0);
    this.#onEnd();
    const socket = this.#socket;
    if (socket.destroyed) return;
    const rest = this.#unsent.splice(0).join("") + (lastReply ? `${lastReply}\n` : "");
    socket.end(rest, "latin1");
    // Closing with input unread would reset the connection, and the client could lose the reason.
    // So a little more is read and dropped.
    let dropped = 0;
    socket.on("data", ({ length }: Buffer) => {
      dropped += length;
      if (dropped > LIMITS.unreadBytes) socket.pause();
    }).resume();
    setTimeout(() => socket.destroy(), FAREWELL_MS).unref();
  }

  #obeySlice(): void {
    const [bytes] = this.#backlog;
    if (!bytes) return;
    const now = performance.now();
    const waitMs = this.#paidAt - now - BURST_SLICES * SLICE_MS;
    this.#paidAt = Math.max(this.#paidAt, now) + SLICE_MS;
    if (waitMs <= 0) return this.#obey(bytes);
    this.#socket.pause();
    setTimeout(() => this.#state === "open" && this.#obey(bytes), waitMs);
  }

  /** Obeys the start of `bytes`, which is first in the backlog. */
  #obey(bytes: Buffer): void {
    if (bytes.length > SLICE_BYTES) this.#backlog[0] = bytes.subarray(SLICE_BYTES);
    else this.#backlog.shift();
    try {
      this.#session.receive(bytes.subarray(0, SLICE_BYTES));
    } catch (error) {
      this.#hub.lcd.reportError(error);
      return this.end();
    }
    if (this.#session.state === "gone") this.end();
    else if (this.#backlog.length > 0) {
      this.#socket.pause();
      const goOn = (): void => this.#obeySlice();
      if (++this.#slices % SLICES_BETWEEN_RESTS === 0) setTimeout(goOn, 1);
      else setImmediate(goOn);
    } else if (this.#hasInputEnded) this.end();
    else this.#socket.resume();
  }

  #send(reply: string): void {
    if (this.#state === "ended") return;
    this.#unsent.push(reply);
    // Replies leave together, and no client is dropped in the middle of another's command.
    if (!this.#isFlushDue) queueMicrotask(() => this.#flush());
    this.#isFlushDue = true;
  }

  #flush(): void {
    this.#isFlushDue = false;
    if (this.#state === "ended" || this.#unsent.length === 0) return;
    // One string takes a fraction of the memory of many short ones.
    const replies = this.#unsent.splice(0).join("");
    if (this.#isWriting) {
      if (replies.length <= LIMITS.unreadBytes && this.#setBudgeted(replies.length)) {
        return void this.#unsent.push(replies);
      }
      return this.end(tooMany("bytes of unread replies", LIMITS.unreadBytes));
    }
    this.#setBudgeted(0);
    this.#isWriting = true;
    this.#socket.write(replies, "latin1", () => {
      this.#isWriting = false;
      this.#flush();
    });
  }

  #setBudgeted(bytes: number): boolean {
    const hasRoom = this.#hub.budget.resize(this.#budgeted, bytes);
    if (hasRoom) this.#budgeted = bytes;
    return hasRoom;
  }
}
