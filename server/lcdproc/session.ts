import type { Buffer } from "node:buffer";
import type { Hub } from "../model/hub.ts";
import { LIMITS } from "../model/limits.ts";
import { Client } from "./client/client.ts";
import { ClientEncoding } from "./client/encoding.ts";
import { asOneLine, huh, quoted, tooMany } from "./client/replies.ts";
import { splitWords } from "./client/words.ts";
import * as general from "./commands/general.ts";
import { addItem, deleteItem, goToItem, setItem, setMain } from "./commands/menus.ts";
import { addScreen, deleteScreen, setScreen } from "./commands/screens.ts";
import { addWidget, deleteWidget, setWidget } from "./commands/widgets.ts";
import type { Menus } from "./menus/menus.ts";

type Command = (client: Client, words: string[], menus: Menus) => string | undefined;

const COMMANDS: Readonly<Record<string, Command>> = {
  hello: general.hello,
  bye: general.bye,
  test_func: general.echoWords,
  noop: () => "noop complete",
  info: general.info,
  sleep: general.sleep,
  client_set: general.setClient,
  client_add_key: general.addKeys,
  client_del_key: general.deleteKeys,
  backlight: general.setBacklight,
  output: general.setOutputs,
  screen_add: addScreen,
  screen_del: deleteScreen,
  screen_set: setScreen,
  widget_add: addWidget,
  widget_del: deleteWidget,
  widget_set: setWidget,
  menu_add_item: addItem,
  menu_del_item: deleteItem,
  menu_set_item: setItem,
  menu_goto: goToItem,
  menu_set_main: setMain,
};

const BEFORE_HELLO: readonly string[] = ["hello", "bye", "test_func"];

/** One client's conversation, from bytes to replies. It knows nothing of sockets. */
export class Session {
  readonly #client: Client;
  readonly #menus: Menus;
  /** The start of a line whose end has not arrived. */
  #partial = "";
  #isFirstLine = true;

  /** `send` gets each reply as a string of bytes, with its line feed. */
  constructor(
    hub: Hub,
    menus: Menus,
    send: (reply: string) => void,
    encoding = new ClientEncoding(),
  ) {
    this.#client = new Client(hub, encoding, (line) => send(`${asOneLine(line)}\n`));
    this.#menus = menus;
  }

  /** Once it is `"gone"`, the connection should be closed. */
  get state(): Client["state"] {
    return this.#client.state;
  }

  /** Takes bytes, which may end anywhere in a line. */
  receive(bytes: Buffer): void {
    const pieces = bytes.toString("latin1").split(/[\n\r\0]/);
    for (const [at, piece] of pieces.entries()) {
      if (this.state === "gone") break;
      const line = this.#partial + piece;
      const isWhole = at < pieces.length - 1;
      this.#partial = isWhole ? "" : line;
      if (line.length > LIMITS.lineBytes) {
        this.#client.send(tooMany("bytes in a line", LIMITS.lineBytes));
        this.#client.state = "gone";
      } else if (isWhole && line !== "") this.#obey(line);
    }
    if (this.state === "gone") this.end();
  }

  /** Frees the client's screens, keys and menu. */
  end(): void {
    this.#client.leave();
    this.#menus.forget(this.#client);
  }

  #obey(line: string): void {
    const client = this.#client;
    if (this.#isFirstLine && isFromBrowser(line)) {
      client.state = "gone";
      return;
    }
    this.#isFirstLine = false;
    const words = splitWords(line);
    if (!words) return client.send(huh("Could not parse command"));
    // A line of nothing but blanks is refused under this name by LCDd.
    const name = words.shift() ?? "(null)";
    if (!Object.hasOwn(COMMANDS, name)) return client.send(huh(`Invalid command ${quoted(name)}`));
    if (client.state === "new" && !BEFORE_HELLO.includes(name)) {
      return client.send(huh(`Function returned error ${quoted(name)}`));
    }
    const reply = COMMANDS[name](client, words, this.#menus);
    if (reply !== undefined) client.send(reply);
  }
}

/**
 * Any web page can make the browser connect here and send lines of the page's choice, in the body
 * of an HTTP request or inside a TLS or STUN greeting. It cannot choose how the first line starts.
 */
function isFromBrowser(line: string): boolean {
  const [stunBinding, stunAllocate, tlsHandshake] = [0x01, 0x03, 0x16];
  return /^\S+ \S+ HTTP\/\d|^(GET|HEAD|POST|PUT|DELETE|OPTIONS|PATCH|CONNECT) /.test(line) ||
    [stunBinding, stunAllocate, tlsHandshake].includes(line.charCodeAt(0));
}
