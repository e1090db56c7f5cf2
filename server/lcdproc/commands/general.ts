// A command gets the words after its name, and returns its last reply. It sends any earlier ones.
import { Buffer } from "node:buffer";
import { LIMITS } from "../../model/limits.ts";
import type { Client } from "../client/client.ts";
import { changeLight } from "../client/light.ts";
import { huh, quoted, SUCCESS } from "../client/replies.ts";
import { undashed, wholeInteger } from "../client/words.ts";
import { CELL_HEIGHT, CELL_WIDTH } from "../drawing/widgets.ts";

/** Clients read the greeting by position, and choose their commands by the version in it. */
export function hello(client: Client, words: string[]): string {
  if (words.length > 0) client.send(huh("extra parameters ignored"));
  client.state = "greeted";
  const { cols, rows } = client.hub.lcd;
  return `connect LCDproc 0.5.9 protocol 0.3 lcd wid ${cols} hgt ${rows} ` +
    `cellwid ${CELL_WIDTH} cellhgt ${CELL_HEIGHT}`;
}

export function bye(client: Client): undefined {
  client.state = "gone";
}

export function echoWords(client: Client, words: string[]): undefined {
  ["test_func", ...words].forEach((word, at) => client.send(`test_func_func:  ${at} -> ${word}`));
}

export function info(client: Client, words: string[]): string {
  if (words.length > 0) client.send(huh("Extra arguments ignored..."));
  return Buffer.from(`orbital-lcd: ${client.hub.lcd.profile.name}`).toString("latin1");
}

/** Gives LCDd's two replies. Like LCDd, it does not sleep. */
export function sleep(client: Client, words: string[]): string {
  if (words.length !== 1) return huh("Usage: sleep <secs>");
  const seconds = wholeInteger(words[0]);
  if (seconds === undefined) return huh("invalid parameter...");
  client.send(`sleeping ${Math.max(1, Math.min(60, seconds))} seconds`);
  return huh("ignored (not fully implemented)");
}

export function setClient(client: Client, words: string[]): string {
  if (words.length !== 2) return huh("Usage: client_set -name <name>");
  const [option, name] = words;
  if (undashed(option) !== "name") {
    client.send(huh(`invalid parameter (${undashed(option)})`));
    return huh(`invalid parameter (${undashed(name)})`);
  }
  const refusal = client.allowance.resize(client.name?.length ?? 0, name.length);
  if (!refusal) client.name = name;
  return refusal ?? SUCCESS;
}

export function addKeys(client: Client, words: string[]): string {
  if (words.length === 0) return huh("Usage: client_add_key [-exclusively|-shared] {<key>}+");
  const mode = words[0].startsWith("-") ? words.shift() : "-shared";
  if (mode !== "-shared" && mode !== "-exclusively") client.send(huh(`Invalid option: ${mode}`));
  for (const name of words) {
    const refusal = claimKey(client, name, mode === "-exclusively");
    if (refusal) client.send(refusal);
  }
  return SUCCESS;
}

function claimKey(client: Client, name: string, isExclusive: boolean): string | undefined {
  const isNew = !client.keys.has(name);
  const refusal = isNew ? client.allowance.add("keys", name.length) : undefined;
  if (refusal) return refusal;
  if (name.length <= LIMITS.nameLength && client.hub.keys.claim(client, name, isExclusive)) {
    client.keys.add(name);
    return;
  }
  if (isNew) client.allowance.remove("keys", name.length);
  return huh(`Could not reserve key ${quoted(name)}`);
}

export function deleteKeys(client: Client, words: string[]): string {
  if (words.length === 0) return huh("Usage: client_del_key {<key>}+");
  for (const name of words) client.releaseKey(name);
  return SUCCESS;
}

export function setBacklight(client: Client, words: string[]): string {
  if (words.length !== 1) return huh("Usage: backlight {on|off|toggle|blink|flash}");
  client.light = changeLight(client.light, words[0]) ?? client.light;
  for (const screen of client.screens.values()) client.hub.redraw(screen);
  return SUCCESS;
}

export function setOutputs({ hub }: Client, words: string[]): string {
  if (words.length !== 1) return huh("Usage: output {on|off|<num>}");
  const mask = words[0] === "on" ? -1 : words[0] === "off" ? 0 : wholeInteger(words[0]);
  if (mask === undefined) return huh("invalid parameter...");
  if (hub.settings.allowOutputs) hub.setOutputs(mask | 0);
  // Many clients switch the outputs off as they start, and some give up at any refusal.
  else if (mask !== 0 && hub.lcd.can("outputs")) return huh("The server does not allow outputs");
  return SUCCESS;
}
