import type { ByteStream } from "../../core/contracts/transport.ts";

/** The most that a module holds for the host to read (MOI 4.1.1). */
export const REPLY_BUFFER = 16;
const MAX_ASKS = 3;

/** Matches replies to queries, although the protocol gives them no mark of any kind. */
export class Queries {
  readonly #timeoutMs: number;
  /** An earlier query got no reply, which may come yet. */
  #isReplyOverdue = false;

  constructor(timeoutMs: number) {
    this.#timeoutMs = timeoutMs;
  }

  /** Notes that another request, such as a poll of the keypad, got no reply, which may come late. */
  noteMissedReply(): void {
    this.#isReplyOverdue = true;
  }

  /** The reply of `length` bytes, or undefined if there was none that can be trusted. */
  async ask(link: ByteStream, query: number[], length: number): Promise<Uint8Array | undefined> {
    const wasOverdue = this.#isReplyOverdue;
    this.#isReplyOverdue = true;
    const reply =
      await (wasOverdue
        ? this.#askUntilSure(link, query, length)
        : this.#askOnce(link, query, length));
    if (reply && !(wasOverdue && await this.#drain(link))) this.#isReplyOverdue = false;
    return reply;
  }

  /** Any one reply could be the late one, so this takes the same answer twice in a row. */
  async #askUntilSure(
    link: ByteStream,
    query: number[],
    length: number,
  ): Promise<Uint8Array | undefined> {
    let last: Uint8Array | undefined;
    for (let asks = 0; asks < MAX_ASKS; asks++) {
      await this.#drain(link);
      const reply = await this.#askOnce(link, query, length);
      if (!reply || last?.every((byte, index) => byte === reply[index])) return reply;
      last = reply;
    }
  }

  async #askOnce(
    link: ByteStream,
    query: number[],
    length: number,
  ): Promise<Uint8Array | undefined> {
    await link.discardInput?.();
    await link.write(Uint8Array.from(query));
    const reply = await link.read!(length, this.#timeoutMs);
    return reply.length === length ? reply : undefined;
  }

  /** Waits for late bytes and drops them. True if there were any. */
  async #drain(link: ByteStream): Promise<boolean> {
    return (await link.read!(REPLY_BUFFER, this.#timeoutMs)).length > 0;
  }
}
