import { type Menu, menu, type MenuItem } from "../../../ui/mod.ts";
import type { AnyDisplay } from "../../model/screen.ts";
import { alpha, checkbox, type Commit, ip, numeric, ring, slider } from "./editors.ts";
import type { Entry } from "./entries.ts";

/** What an open menu needs to know of all clients. */
export interface MenuSource {
  /** Each client's top menu. */
  roots(): Entry[];
  /** The menu that a client has made the entrance, in place of the list of all. */
  readonly main: Entry | undefined;
  /** Called once, when the menu has closed. */
  onClosed(): void;
}

const LIST_OF_CLIENTS = "clients";

/** The clients' menus on the display. It turns what the user does into LCDproc's events. */
export class OpenMenu {
  readonly #source: MenuSource;
  readonly #menu: Menu;
  readonly #entries = new WeakMap<MenuItem, Entry>();
  readonly #ids = new WeakMap<Entry, string>();
  #lastId = 0;
  #current: Entry | undefined;
  /** Where `goTo` is going. An update can cause another, which must keep that entry too. */
  #destination: Entry | undefined;

  constructor(lcd: AnyDisplay, source: MenuSource) {
    this.#source = source;
    this.#menu = menu(lcd, [], { onNavigate: (to) => this.#noteNavigation(to) });
  }

  /** The entry whose list or editor shows. Undefined for the list of clients. */
  get current(): Entry | undefined {
    return this.#current;
  }

  /** Opens an entry, or selects it if it has no screen. Undefined is the list of clients. */
  goTo(entry: Entry | undefined): void {
    this.#destination = entry;
    this.update();
    this.#menu.goTo(entry ? this.#idOf(entry) : LIST_OF_CLIENTS);
    this.#destination = undefined;
  }

  /** Shows the entries as they are now. Only the menus that lead to what shows are filled. */
  update(): void {
    const filled = new Set([...pathTo(this.#current), ...pathTo(this.#destination)]);
    const items = this.#source.roots().map((root) => this.#itemOf(root, filled));
    // The list of clients is a sub-menu, so that leaving it calls `onBack` and the server is told.
    this.#menu.update([{ id: LIST_OF_CLIENTS, label: "Menu", items, onBack: () => this.close() }]);
  }

  close(): void {
    this.#menu.close();
    this.#source.onClosed();
  }

  #noteNavigation(item: MenuItem | undefined): void {
    const [from, to] = [this.#current, item && this.#entries.get(item)];
    if (from === to) return;
    this.#current = to;
    from?.tree.report("leave", from);
    to?.tree.report("enter", to);
    if (to?.type === "menu") this.update();
  }

  #idOf(entry: Entry): string {
    if (!this.#ids.has(entry)) this.#ids.set(entry, String(++this.#lastId));
    return this.#ids.get(entry)!;
  }

  #itemOf(entry: Entry, filled: ReadonlySet<Entry>): MenuItem {
    const { text, is_hidden: hidden } = entry.values;
    const item = { id: this.#idOf(entry), label: entry.tree.textOf(text), hidden } as MenuItem;
    this.#entries.set(item, entry);
    const { type, tree, values } = entry;
    const commit: Commit = (event, value) => {
      values.value = value;
      tree.report(event, entry, value);
      this.update();
      if (type === "checkbox" || type === "ring") this.#followFromList(entry);
    };
    const onBack = (): void => this.#followOnLeaving(entry, values.prev);
    const onDone = (): void => this.#followOnLeaving(entry, values.next);

    switch (type) {
      case "menu":
        return Object.assign(item, {
          items: filled.has(entry) ? entry.children.map((each) => this.#itemOf(each, filled)) : [],
          onBack: (_: Menu, selected?: MenuItem) => {
            const row = selected && this.#entries.get(selected);
            const isInList = row && ["action", "checkbox", "ring"].includes(row.type);
            const link = isInList && row.values.prev || values.prev;
            this.#followOnLeaving(isInList && link === "_none_" ? row : entry, link);
          },
        });
      case "action":
        return Object.assign(item, {
          action: () => {
            tree.report("select", entry);
            this.#followFromList(entry);
          },
        });
      case "checkbox":
      case "ring":
        return Object.assign(item, { checkbox, ring }[type](entry, commit));
      case "slider":
        return Object.assign(item, slider(entry, commit), { onBack, onDone });
      default: {
        const { read, ...editor } = { numeric, alpha, ip }[type](entry);
        const edited = Object.assign(item, editor, {
          onBack,
          onDone: () => {
            commit("update", read(edited.value));
            onDone();
          },
        });
        return edited;
      }
    }
  }

  /** Follows `next` of an action, a check box or a ring, whose list is still open. */
  #followFromList({ parent, tree, values: { next = "_none_" } }: Entry): void {
    if (next === "_none_") return;
    if (next === "_close_") this.#menu.back();
    this.#followOnLeaving(parent ?? tree.root!, next);
  }

  /** Follows a link of a list or an editor that has just been left. */
  #followOnLeaving(left: Entry, link = "_close_"): void {
    if (link === "_quit_" || link === "_close_" && left === this.#source.main) return this.close();
    const target = link === "_none_" ? left : left.tree.entries.get(link);
    if (target && target.tree.holds(target)) this.goTo(target);
  }
}

function pathTo(entry: Entry | undefined): Entry[] {
  return entry ? [...pathTo(entry.parent), entry] : [];
}
