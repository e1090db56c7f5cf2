import { LcdError } from "../../core/errors.ts";
import type { Source } from "../../core/input/source.ts";
import type { Link, Transport } from "../../core/contracts/transport.ts";
import { invalid } from "../../core/validate.ts";
import type { Emulator } from "../../core/contracts/emulator.ts";
import type { MemoryTransport } from "../simulation/types.ts";
import type { KeyListener, PreviewTransport, View } from "./types.ts";
import { WireTime } from "./wire_time.ts";

/** An emulated device with a view of it. The code of both is loaded by the first opening. */
export class Preview implements PreviewTransport {
  readonly clock: WireTime = new WireTime();
  readonly keys: Source = {
    isPreview: true,
    listen: (emit) => {
      this.#sendKeysTo(emit);
      return () => this.#sendKeysTo(undefined);
    },
  };
  readonly #name: string;
  readonly #openView: (preview: PreviewTransport) => Promise<View>;
  readonly #changeListeners = new Set<() => void>();
  #wire?: MemoryTransport;
  #view?: View;
  #keyListener?: KeyListener;
  #isOpen = false;

  constructor(name: string, openView: (preview: PreviewTransport) => Promise<View>) {
    this.#name = name;
    this.#openView = openView;
  }

  get emulator(): Emulator {
    if (this.#wire) return this.#wire.emulator;
    const message = `This ${this.#name}() has no device yet; pass it to openDisplay first`;
    throw new LcdError("CLOSED", message);
  }

  lines(): string[] {
    return this.emulator.lines();
  }

  onChange(listener: () => void): () => void {
    if (typeof listener !== "function") throw invalid("onChange: listener", "a function", listener);
    const entry = (): void => listener();
    this.#changeListeners.add(entry);
    return () => void this.#changeListeners.delete(entry);
  }

  async open(...request: Parameters<Transport["open"]>): Promise<Link> {
    if (this.#isOpen) {
      const message = `This ${this.#name}() is open already; close that display, or make another`;
      throw new LcdError("BUSY", message);
    }
    this.#isOpen = true;
    let closeWire: Link["close"] | undefined;
    const close = async (): Promise<void> => {
      const view = this.#view;
      this.#view = undefined;
      view?.sendKeysTo(undefined);
      await closeWire?.();
      await view?.close();
      this.#isOpen = false;
    };
    try {
      this.#wire ??= await this.#makeWire();
      const link = await this.#wire.open(...request);
      closeWire = link.close.bind(link);
      this.#view = await this.#openView(this);
      this.#view.sendKeysTo(this.#keyListener);
      return Object.assign(link, { close });
    } catch (error) {
      await close();
      throw error;
    }
  }

  async #makeWire(): Promise<MemoryTransport> {
    const { SimulatedTransport } = await import("../simulation/transport.ts");
    const wire = new SimulatedTransport({ record: false }, this.clock);
    wire.onChange(() => this.#changeListeners.forEach((listener) => listener()));
    return wire;
  }

  #sendKeysTo(listener: KeyListener | undefined): void {
    this.#keyListener = listener;
    this.#view?.sendKeysTo(listener);
  }
}
