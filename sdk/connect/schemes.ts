import type { Transport } from "../../core/contracts/transport.ts";
import { chip, listOf, number, oneOf, pin, type Reader, word, yesOrNo } from "./values.ts";

/** What stands before the colon of a display's URL. */
export type SchemeName =
  | "backpack"
  | "i2c"
  | "serial"
  | "gpio"
  | "tcp"
  | "terminal"
  | "web"
  | "memory";

/** How the URLs of one scheme become a transport. */
export interface Scheme {
  /** A right URL up to its device, for messages. */
  readonly example: string;
  /** The option that the text after the colon stands for. */
  readonly target?: string;
  /** The options that have no default. */
  readonly required?: readonly string[];
  /** The display is emulated, so that any device will do and none need be named. */
  readonly isEmulated?: boolean;
  /** The transport's options. A dot in a name reaches into an option that is an object. */
  readonly options: Readonly<Record<string, Reader>>;
  /** Loads this transport and no other. Its factory checks the options that it is given. */
  load(): Promise<(options: never) => Transport>;
}

/** Every scheme, the commonest first. */
export function schemes(): Readonly<Record<SchemeName, Scheme>> {
  const backend = oneOf(["auto", "package", "linux"]);
  return {
    backpack: {
      example: "backpack:1?",
      target: "bus",
      required: ["bus"],
      options: {
        bus: number,
        address: number,
        board: oneOf(["pcf8574", "mjkdz", "adafruit", "adafruit-plate"]),
        "board.chip": oneOf(["pcf8574", "mcp23008"]),
        "board.rs": number,
        "board.rw": number,
        "board.enable": number,
        "board.data": listOf(number),
        "board.backlight": number,
        "board.backlightActiveLow": yesOrNo,
        busHz: number,
        maxMessageBytes: number,
        rw: yesOrNo,
        backlightActiveLow: yesOrNo,
        backend,
      },
      load: async () => (await import("../../transports/backpack.ts")).backpack,
    },
    i2c: {
      example: "i2c:1?",
      target: "bus",
      required: ["bus"],
      options: {
        bus: number,
        address: number,
        writeAddress: number,
        "pacing.burst": number,
        "pacing.gapUs": number,
        busHz: number,
        maxMessageBytes: number,
        backend,
      },
      load: async () => (await import("../../transports/i2c.ts")).i2c,
    },
    serial: {
      example: "serial:/dev/ttyUSB0?",
      target: "path",
      required: ["path"],
      options: { path: word, baudRate: number, backend },
      load: async () => (await import("../../transports/serial.ts")).serial,
    },
    gpio: {
      example: "gpio:?rs=25&enable=24&data=23,17,18,22&",
      target: "chip",
      required: ["rs", "enable", "data"],
      options: {
        rs: pin,
        enable: listOf(pin),
        data: listOf(pin),
        rw: pin,
        backlight: pin,
        backlightActiveLow: yesOrNo,
        busyFlag: yesOrNo,
        chip,
        backend,
      },
      load: async () => (await import("../../transports/gpio.ts")).gpio,
    },
    tcp: {
      example: "tcp:192.168.1.20:3001?",
      target: "host",
      required: ["host", "port"],
      options: { host: word, port: number, baudRate: number },
      load: async () => (await import("../../transports/stream.ts")).tcp,
    },
    terminal: {
      example: "terminal:?",
      isEmulated: true,
      options: {},
      load: async () => (await import("../../transports/preview.ts")).terminal,
    },
    web: {
      example: "web:8080?",
      target: "port",
      isEmulated: true,
      options: { port: number },
      load: async () => (await import("../../transports/preview.ts")).web,
    },
    memory: {
      example: "memory:?",
      isEmulated: true,
      options: {
        wire: oneOf(["i2c", "serial"]),
        bits: number,
        busyFlag: yesOrNo,
        charset: word,
        record: yesOrNo,
        timers: oneOf(["real", "manual"]),
      },
      async load() {
        const { memory } = await import("../../transports/memory.ts");
        // A record that nobody reads would grow for as long as the program runs.
        return (options: object) => memory({ record: false, ...options });
      },
    },
  };
}
