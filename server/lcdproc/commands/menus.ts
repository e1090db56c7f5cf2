import { LIMITS } from "../../model/limits.ts";
import type { Client } from "../client/client.ts";
import { huh, quoted, SUCCESS, tooMany } from "../client/replies.ts";
import { wholeInteger, within32Bits } from "../client/words.ts";
import {
  type Entry,
  type EntryType,
  OPTIONS,
  ROOT_ID,
  SPECIAL_LINKS,
  STATES,
  type ValueKind,
} from "../menus/entries.ts";
import type { Menus } from "../menus/menus.ts";

const MAX_LENGTH = 1000;
const NO_SUCH_MENU = "Cannot find menu id";

export function addItem(client: Client, words: string[], menus: Menus): string {
  if (client.name === undefined) return huh("You need to give your client a name first");
  if (words.length < 3) {
    return huh("Usage: menu_add_item <menuid> <newitemid> <type> [<text>] [<option>]+");
  }
  const [parentId, id, type, ...options] = words;
  const tree = menus.treeOf(client);
  const isTop = parentId === "" || parentId === ROOT_ID;
  if (!isTop && tree.find(parentId)?.type !== "menu") return huh(NO_SUCH_MENU);
  if (id === ROOT_ID || tree.entries.has(id)) return huh("Item id already in use");
  if (!isEntryType(type)) return huh("Invalid menuitem type");
  if (type === "menu" && depthOf(tree.find(parentId)) > LIMITS.menuDepth) {
    return tooMany("menus inside one another", LIMITS.menuDepth);
  }

  const parent = tree.find(parentId) ?? tree.add(undefined, ROOT_ID, "menu", client.name) as Entry;
  const text = options.length > 0 && !options[0].startsWith("-") ? options.shift()! : "";
  const entry = tree.add(parent, id, type, text);
  if (typeof entry !== "string") setOptions(entry, options);
  menus.changed(tree);
  return typeof entry === "string" ? entry : SUCCESS;
}

export function setItem(client: Client, words: string[], menus: Menus): string {
  if (words.length < 3) return huh("Usage: menu_set_item <menuid> <itemid> {<option>}+");
  const [parentId, id, ...options] = words;
  const tree = menus.treeOf(client);
  if (!tree.find(parentId)) return huh(NO_SUCH_MENU);
  const entry = tree.entries.get(id);
  if (!entry) return huh("Cannot find item");
  setOptions(entry, options);
  menus.changed(tree);
  return SUCCESS;
}

export function deleteItem(client: Client, words: string[], menus: Menus): string {
  if (words.length !== 2) return huh("Usage: menu_del_item <menuid> <itemid>");
  const tree = menus.treeOf(client);
  if (!tree.root) return huh("Client has no menu");
  if (!tree.find(words[0])) return huh(NO_SUCH_MENU);
  const entry = tree.entries.get(words[1]);
  if (!entry) return huh("Cannot find item");
  tree.delete(entry);
  menus.changed(tree);
  return SUCCESS;
}

export function goToItem(client: Client, words: string[], menus: Menus): string {
  if (words.length < 1 || words.length > 2) {
    return huh("Usage: menu_goto <menuid> [<predecessor_id>]");
  }
  const tree = menus.treeOf(client);
  const entry = tree.find(words[0]);
  if (!entry) return huh(NO_SUCH_MENU);
  if (words.length > 1) setOptions(entry, ["-prev", words[1]]);
  menus.goTo(entry);
  return SUCCESS;
}

export function setMain(client: Client, words: string[], menus: Menus): string {
  if (words.length !== 1) return huh("Usage: menu_set_main <menuid>");
  const [id] = words;
  const entry = id === "_main_" ? undefined : menus.treeOf(client).find(id);
  if (!entry && id !== "" && id !== "_main_") return huh(NO_SUCH_MENU);
  menus.main = entry;
  return SUCCESS;
}

/** Applies each option that is right, and sends a refusal for each that is not. */
function setOptions(entry: Entry, words: string[]): void {
  const kinds: Readonly<Record<string, ValueKind>> = OPTIONS[entry.type];
  while (words.length > 0) {
    const option = words.shift()!;
    const name = option.slice(1);
    const refuse = (reason: string): void =>
      entry.tree.client.send(huh(`${reason}: ${quoted(option)}`));
    if (!option.startsWith("-")) refuse("Found non-option");
    else if (!Object.hasOwn(kinds, name)) {
      const isKnown = Object.values(OPTIONS).some((others) => Object.hasOwn(others, name));
      refuse(isKnown ? "Option not valid for menuitem type" : "Unknown option");
    } else if (words.length === 0) refuse("Missing value at option");
    else setOption(entry, name, kinds[name], words.shift()!, refuse);
  }
}

function setOption(
  entry: Entry,
  name: string,
  kind: ValueKind,
  word: string,
  refuse: (reason: string) => void,
): void {
  const value = readValue(kind, word);
  if (value === undefined) return refuse("Could not interpret value at option");
  if (kind === "length" && (Number(value) < 0 || Number(value) > MAX_LENGTH)) {
    return refuse("Value out of range at option");
  }
  const refusal = (kind === "link" ? checkLink(entry, name, word) : undefined) ??
    entry.tree.set(entry, kind === "result" ? "next" : name, value);
  if (refusal) entry.tree.client.send(refusal);
}

function readValue(kind: ValueKind, word: string): string | number | boolean | undefined {
  switch (kind) {
    case "boolean":
      return word === "true" || word === "false" ? word === "true" : undefined;
    case "integer":
    case "length": {
      const number = wholeInteger(word);
      return number && within32Bits(number);
    }
    case "state":
      return STATES.find((state) => state === word);
    case "result":
      return SPECIAL_LINKS.find((link) => link === `_${word}_`);
    default:
      return word;
  }
}

function checkLink({ id, type, tree }: Entry, name: string, target: string): string | undefined {
  const role = name === "prev" ? "predecessor" : "successor";
  if (!SPECIAL_LINKS.includes(target) && !tree.entries.has(target)) {
    return huh(`Cannot find ${role} '${target}' for item '${id}'`);
  }
  if (name === "next" && type === "menu") {
    return huh(`Cannot set successor of '${id}': wrong type 'menu'`);
  }
}

function isEntryType(word: string): word is EntryType {
  return Object.hasOwn(OPTIONS, word);
}

function depthOf(entry: Entry | undefined): number {
  return entry ? 1 + depthOf(entry.parent) : 0;
}
