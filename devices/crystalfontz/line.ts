import { LcdError } from "../../core/errors.ts";
import type { DriverContext } from "../../core/plug_in/types.ts";
import { ANSWER, decode, encode, MAX_DATA, Op, type Packet, REFUSAL } from "./packets.ts";
import type { CrystalfontzOptions } from "./types.ts";

const TRIES = 3;
const SHORTEST_PACKET = 4;
/** The start of a packet that is followed by this much silence was noise. */
const GAP_MS = 50;
/** A noisy line never falls silent, so one wait reads it at most this many times. */
const MAX_READS = 500;

/** Hears all that comes from the module, in order. */
export interface Listener {
  onPacket(packet: Packet): void;
  /** Some bytes were no packet, so a report may have been lost. */
  onNoise(): void;
}

/** Exchanges packets with a module, one at a time, over a line that may lose, spoil or delay any. */
export class PacketLine {
  readonly #context: DriverContext<CrystalfontzOptions>;
  readonly #listener: Listener;
  #received: number[] = [];
  #pingCount?: number;

  constructor(context: DriverContext<CrystalfontzOptions>, listener: Listener) {
    this.#context = context;
    this.#listener = listener;
  }

  /** Ends any packet that was cut off, and skips the answers to all earlier ones. */
  async getInStep(): Promise<void> {
    await this.#pingUntil(() => false, TRIES);
  }

  /**
   * Sends a command, and gives the data of its answer, or undefined if the module refuses it.
   *
   * Answers carry no numbers, so the late answer to a command that was sent twice could pass for
   * that of the next one. After a silence this therefore pings first. The module answers in order:
   * if the ping's answer comes first, the command's never will, and it is safe to send it again.
   */
  async ask(type: number, data: readonly number[] = []): Promise<readonly number[] | undefined> {
    const isReply = (packet: Packet): boolean =>
      packet.type === ANSWER + type || packet.type === REFUSAL + type;
    for (let tries = 0; tries < TRIES; tries++) {
      await this.#context.send(encode(type, data));
      const reply = await this.#waitFor(isReply, this.#context.profile.options.answerMs) ??
        await this.#pingUntil(isReply, TRIES - 1);
      if (isReply(reply)) return reply.type === ANSWER + type ? reply.data : undefined;
    }
    // A smaller model ignores a packet that is longer than any of its own.
    const message =
      `${this.#context.profile.name} answers pings, but missed a command ${TRIES} times. ` +
      "Check the model (--device), and the cable";
    throw new LcdError("TIMEOUT", message);
  }

  /** Takes in the reports that have arrived. */
  async listen(): Promise<void> {
    await this.#waitFor(() => false, 0);
  }

  /** Pings until one of these pings is answered, or a wanted packet comes. */
  async #pingUntil(isWanted: (packet: Packet) => boolean, tries: number): Promise<Packet> {
    const { name, baudRates, options: { fillerBytes, answerMs } } = this.#context.profile;
    const sent: string[] = [];
    const isEnd = (packet: Packet): boolean =>
      isWanted(packet) || packet.type === ANSWER + Op.ping && sent.includes(packet.data.join());
    while (sent.length < tries) {
      const data = this.#freshData();
      sent.push(data.join());
      await this.#context.send([...new Array(fillerBytes).fill(0xff), ...encode(Op.ping, data)]);
      const packet = await this.#waitFor(isEnd, answerMs);
      if (packet) return packet;
    }
    throw new LcdError(
      "TIMEOUT",
      `${name} does not answer. Check its power and both data lines. It may have been saved at ` +
        `the other speed: try a baudRate (--baud) of ${baudRates.join(" and of ")}`,
    );
  }

  /** The count starts from the clock, so that it differs from an earlier program's. */
  #freshData(): number[] {
    const count = this.#pingCount = (this.#pingCount ?? this.#context.now() * 1000) + 1 & 0xffffff;
    // No command starts with a byte from 0x40 up.
    return [0, 6, 12, 18].map((shift) => 0x40 + (count >> shift & 0x3f));
  }

  /** Reads until a wanted packet comes, or the time is up. The listener hears every packet. */
  async #waitFor(isWanted: (packet: Packet) => boolean, ms: number): Promise<Packet | undefined> {
    const { receive, now } = this.#context;
    const deadline = now() + ms;
    let isSilent = false;
    for (let reads = 0;; reads++) {
      for (let packet; (packet = this.#takePacket(isSilent));) {
        this.#listener.onPacket(packet);
        if (isWanted(packet)) return packet;
      }
      const [left, { length, 1: dataLength = 0 }] = [deadline - now(), this.#received];
      if (reads === MAX_READS || left < -2 * GAP_MS) return;
      const bytes = await receive(SHORTEST_PACKET + dataLength - length, length ? GAP_MS : left);
      isSilent = bytes.length === 0;
      if (isSilent && length === 0) return;
      this.#received.push(...bytes);
    }
  }

  /** Drops one byte at a time until a packet starts. After a silence, half a packet goes too. */
  #takePacket(isSilent: boolean): Packet | undefined {
    const bytes = this.#received;
    while (bytes.length > 0) {
      const [type, length = 0] = bytes;
      if (type >= ANSWER && length <= MAX_DATA) {
        if (bytes.length < SHORTEST_PACKET + length && !isSilent) return;
        const packet = decode(bytes);
        if (packet) {
          bytes.splice(0, SHORTEST_PACKET + length);
          return packet;
        }
      }
      bytes.shift();
      this.#listener.onNoise();
    }
  }
}
