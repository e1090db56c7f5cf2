import type { Layer } from "../../../mod.ts";
import type { Hub } from "../../model/hub.ts";
import { NAVIGATION_KEYS } from "../../model/key_claims.ts";
import { Throttle } from "../../model/throttle.ts";
import type { Client } from "../client/client.ts";
import { Attention } from "./attention.ts";
import { type Entry, MenuTree } from "./entries.ts";
import { type MenuSource, OpenMenu } from "./open_menu.ts";

/** All that lasts from the opening of the menus to their closing. */
interface Visit {
  readonly menu: OpenMenu;
  readonly keys: Layer;
  readonly attention: Attention;
  /** The menu of the client that began the visit. Undefined if the user did. */
  opener: MenuTree | undefined;
}

/** The menus of all clients, and whether the user is in one. */
export class Menus implements MenuSource {
  main: Entry | undefined;
  readonly #hub: Hub;
  readonly #trees = new Map<Client, MenuTree>();
  readonly #drawing = new Throttle(() => this.#draw(), (error) => this.#hub.lcd.reportError(error));
  #open: Visit | undefined;
  /** Where a client has asked to go since the last drawing. */
  #wanted: Entry | undefined;

  constructor(hub: Hub) {
    this.#hub = hub;
    hub.openMenus = () => {
      if (this.roots().length > 0) this.#show(this.main);
      return this.#open !== undefined;
    };
    hub.onUrgentBehindMenu = () => this.#closeIfLeft();
  }

  treeOf(client: Client): MenuTree {
    if (!this.#trees.has(client)) this.#trees.set(client, new MenuTree(client));
    return this.#trees.get(client)!;
  }

  roots(): Entry[] {
    return [...this.#trees.values()].flatMap(({ root }) => root ?? []);
  }

  /** Says that a client has added, set or deleted items. */
  changed(tree: MenuTree): void {
    if (tree.root?.children.length === 0) tree.delete(tree.root);
    if (this.main && !this.main.tree.holds(this.main)) this.main = undefined;
    if (this.#open) this.#drawing.request();
  }

  goTo(entry: Entry): void {
    this.#wanted = entry;
    this.#drawing.request();
  }

  /** Deletes the menu of a client that has gone. */
  forget(client: Client): void {
    const tree = this.#trees.get(client);
    if (!tree) return;
    this.#trees.delete(client);
    tree.entries.clear();
    this.changed(tree);
  }

  onClosed(): void {
    this.#open?.keys.close();
    this.#open = undefined;
    this.#hub.setMenuOpen(false);
  }

  close(): void {
    this.#drawing.stop();
    this.#open?.menu.close();
  }

  #draw(): void {
    if (!this.#hub.isOpen) return;
    const [wanted, open] = [this.#wanted, this.#open];
    this.#wanted = undefined;
    if (wanted?.tree.holds(wanted)) return this.#show(wanted, wanted.tree);
    if (!open) return;
    // A menu that has lost its client closes, since there may be no keypad to close it with.
    const tree = open.menu.current?.tree ?? open.opener;
    if (!open.opener?.root) open.opener = undefined;
    if (tree ? tree.root : this.roots().length > 0) open.menu.update();
    else open.menu.close();
  }

  /** A menu covers every screen, so one that nobody is using must not stay. */
  #closeIfLeft(): void {
    const state = this.#open?.attention.state;
    if (state === "gone" || state === "away" && this.#hub.isUrgent) this.#open?.menu.close();
  }

  #show(entry: Entry | undefined, opener?: MenuTree): void {
    const hub = this.#hub;
    if (!this.#open) {
      const menu = new OpenMenu(hub.lcd, this);
      // The menu takes every key, so an empty layer above it passes on the exclusive ones first.
      const keys = hub.lcd.layer();
      const attention = new Attention(keys, () => this.#closeIfLeft());
      keys.onKey(({ key, type }) => {
        if (type !== "release") attention.renew();
        this.#drawing.flush();
        if (type === "release" || NAVIGATION_KEYS.includes(key)) return false;
        if (!hub.keys.isMenuKey(key)) return hub.keys.deliver(key, undefined);
        // Inside the menus, the key that opened them goes back, as it does in LCDd.
        if (type === "press") hub.keyFilter.press("back");
        return true;
      });
      this.#open = { menu, keys, attention, opener };
    } else if (!hub.isUrgent) {
      // The user needs time for what a client has gone to, but only keys keep an alert waiting.
      this.#open.attention.renew();
    }
    this.#open.menu.goTo(entry);
    hub.setMenuOpen(true);
  }
}
