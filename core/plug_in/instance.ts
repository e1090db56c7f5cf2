import { type Clock, realClock } from "../clock.ts";
import type { ByteStream } from "../contracts/transport.ts";
import { asLcdError, LcdError } from "../errors.ts";
import type { Profile } from "../profile/profile.ts";
import { checkBytes, checkInteger, checkNumber, MAX_DELAY_MS } from "../validate.ts";
import { checkDriver } from "./check_driver.ts";
import type { DeviceCode, DeviceDriver, DriverContext } from "./types.ts";

/** How long a method may take, beside its longest sleep and the time that its bytes need. */
const CALL_MS = 5000;
/** A method that sends for longer than this is taken to be in an endless loop. */
const MAX_SENDING_MS = 30_000;
const MAX_BYTES = 65_536;

/** One call of a driver's method. */
interface Call {
  readonly what: string;
  readonly link?: ByteStream;
  readonly clock: Clock;
  readonly startedAt: number;
  longestSleepMs: number;
  sendingMs: number;
  /** The last thing that it asked for. Each waits for the one before, whether awaited or not. */
  last: Promise<unknown>;
  /** A send that failed fails the call, even if the driver has caught the error. */
  failure?: unknown;
}

/** A plug-in's driver, whose methods reach the wire only while they run, and end in time. */
export class DriverInstance {
  methods!: DeviceDriver;
  readonly maxMessageBytes: number;
  /** True after a method has hung. It may wake up at any time, so it never gets the wire again. */
  isRetired = false;
  /** True if bytes have been received since this was last set to false. */
  hasReceived = false;
  readonly #name: string;
  #clock: Clock = realClock;
  #call?: Call;

  static async create(
    profile: Profile,
    code: Pick<DeviceCode, "driver">,
    maxMessageBytes: number,
  ): Promise<DriverInstance> {
    const instance = new DriverInstance(profile.name, maxMessageBytes);
    const context = instance.#context(profile);
    const make = async (): Promise<unknown> => {
      try {
        return await code.driver(context);
      } catch (error) {
        throw asLcdError(error, "INVALID_ARGUMENT", `The driver of ${profile.name} cannot start`);
      }
    };
    instance.methods = checkDriver(
      profile,
      await instance.run("driver", realClock, undefined, make),
    );
    return instance;
  }

  private constructor(name: string, maxMessageBytes: number) {
    this.#name = name;
    this.maxMessageBytes = maxMessageBytes;
  }

  /** Calls a method, and waits for all that it has sent. It fails with nothing but an `LcdError`. */
  async run<T>(
    method: string,
    clock: Clock,
    link: ByteStream | undefined,
    work: () => T,
  ): Promise<Awaited<T>> {
    const what = `The ${method}() of ${this.#name}`;
    const startedAt = clock.now();
    const call: Call = {
      what,
      link,
      clock,
      startedAt,
      longestSleepMs: 0,
      sendingMs: 0,
      last: Promise.resolve(),
    };
    this.#call = call;
    this.#clock = clock;
    const finish = async (): Promise<Awaited<T>> => {
      try {
        return await work();
      } finally {
        for (let last; last !== call.last;) await (last = call.last);
      }
    };
    try {
      const result = await this.#inTime(call, finish());
      if (call.failure) throw call.failure;
      return result;
    } catch (error) {
      throw asLcdError(call.failure ?? error, "DISCONNECTED", `${what} failed`);
    } finally {
      this.#call = undefined;
    }
  }

  /** A test's clock may stand still, so real time sets the limit too. */
  #inTime<T>(call: Call, work: Promise<T>): Promise<T> {
    return new Promise((resolve, reject) => {
      const cancels = [...new Set([call.clock, realClock])].map((clock) => {
        const startedAt = clock.now();
        // A transfer that is under way has its own limit, and a better message.
        const look = (): unknown =>
          call.last.then(() => {
            if (this.#call !== call) return;
            const left = startedAt + limitOf(call) - clock.now();
            if (left > 0) cancel = clock.schedule(Math.ceil(left), look, true);
            else reject(this.#retire(call));
          });
        let cancel = clock.schedule(CALL_MS, look, true);
        return () => cancel();
      });
      work.then(resolve, reject).finally(() => cancels.forEach((cancel) => cancel()));
    });
  }

  #retire(call: Call): LcdError {
    this.isRetired = true;
    const message = `${call.what} did not finish within ${Math.round(limitOf(call))} ms`;
    return new LcdError("TIMEOUT", message);
  }

  #context(profile: Profile): DriverContext {
    const { maxMessageBytes } = this;
    return {
      profile: profile as DriverContext["profile"],
      maxMessageBytes,
      now: () => this.#clock.now(),
      send: (bytes) => {
        const copy = Uint8Array.from(checkBytes("send: bytes", bytes, 0, MAX_BYTES));
        return this.#inTurn("send", async (call) => {
          const [link, start] = [this.#linkOf("send", call), call.clock.now()];
          try {
            if (copy.length > 0) {
              await (link.writeMessage ? link.writeMessage(copy) : link.write(copy));
            }
          } catch (error) {
            throw call.failure = error;
          }
          call.sendingMs += call.clock.now() - start;
        });
      },
      receive: (count, timeoutMs) => {
        checkInteger("receive: count", count, 0, MAX_BYTES);
        checkNumber("receive: timeoutMs", timeoutMs, -Infinity, CALL_MS);
        return this.#inTurn("receive", async (call) => {
          const link = this.#linkOf("receive", call);
          const bytes =
            await (link.readMessage?.(count) ?? link.read?.(count, Math.max(timeoutMs, 0)));
          if (bytes?.length) this.hasReceived = true;
          return bytes ?? new Uint8Array();
        });
      },
      sleep: (ms) => {
        checkNumber("sleep: ms", ms, -Infinity, MAX_DELAY_MS);
        return this.#inTurn("sleep", (call) => {
          call.longestSleepMs = Math.max(call.longestSleepMs, ms);
          return call.clock.sleep(Math.max(ms, 0));
        });
      },
    };
  }

  /** Does one thing for the method that runs, after all that it has asked for before. */
  #inTurn<T>(name: string, work: (call: Call) => Promise<T>): Promise<T> {
    const call = this.#call;
    const result = Promise.resolve(call?.last).then(() => {
      if (!call || this.#call !== call) throw this.#outsideMethod(name);
      if (call.failure) throw call.failure;
      const isLate = call.clock.now() > call.startedAt + limitOf(call);
      if (isLate) throw call.failure = this.#retire(call);
      return work(call);
    });
    // The driver need not await it, and a failure must then not end the program.
    const settled = result.catch(() => {});
    if (call) call.last = settled;
    return result;
  }

  #linkOf(name: string, call: Call): ByteStream {
    if (call.link) return call.link;
    throw call.failure = this.#outsideMethod(name);
  }

  #outsideMethod(name: string): LcdError {
    const message = `The driver of ${this.#name} may call ${name}() only while one of its ` +
      "methods runs, such as setUp()";
    return new LcdError("INVALID_ARGUMENT", message);
  }
}

function limitOf({ longestSleepMs, sendingMs }: Call): number {
  return CALL_MS + longestSleepMs + Math.min(sendingMs, MAX_SENDING_MS);
}
