import type { CursorStyle } from "../../../mod.ts";
import { parsePriority } from "../../model/screen.ts";
import type { Client } from "../client/client.ts";
import { ClientScreen } from "../client/client_screen.ts";
import { changeLight } from "../client/light.ts";
import { huh, SUCCESS } from "../client/replies.ts";
import { leadingInteger, undashed } from "../client/words.ts";

const CURSORS: Readonly<Record<string, CursorStyle>> = {
  off: "off",
  on: "block",
  block: "block",
  under: "underline",
};

const COUNTS = { wid: "width", hgt: "height", duration: "duration", timeout: "timeout" } as const;

const OPTIONS = [
  "name",
  "wid",
  "hgt",
  "priority",
  "duration",
  "timeout",
  "heartbeat",
  "backlight",
  "cursor",
  "cursor_x",
  "cursor_y",
] as const;

export function addScreen(client: Client, words: string[]): string {
  if (words.length !== 1) return huh("Usage: screen_add <screenid>");
  const [id] = words;
  if (client.screens.has(id)) return huh("Screen already exists");
  const refusal = client.allowance.add("screens", id.length);
  if (refusal) return refusal;
  const screen = new ClientScreen(id, client);
  client.screens.set(id, screen);
  client.hub.add(screen);
  return SUCCESS;
}

export function deleteScreen(client: Client, words: string[]): string {
  if (words.length !== 1) return huh("Usage: screen_del <screenid>");
  const screen = client.screens.get(words[0]);
  if (!screen) return huh("Unknown screen id");
  client.deleteScreen(screen);
  return SUCCESS;
}

/** Each option gets a reply of its own. */
export function setScreen(client: Client, [id, ...words]: string[]): string | undefined {
  if (id === undefined) {
    return huh(
      "Usage: screen_set <id> [-name <name>] [-wid <width>] [-hgt <height>] [-priority <prio>] " +
        "[-duration <int>] [-timeout <int>] [-heartbeat <type>] [-backlight <type>] " +
        "[-cursor <type>] [-cursor_x <xpos>] [-cursor_y <ypos>]",
    );
  }
  if (words.length === 0) return huh("What do you want to set?");
  const screen = client.screens.get(id);
  if (!screen) return huh("Unknown screen id");
  const { priority, duration } = screen;
  while (words.length > 0) {
    const name = undashed(words.shift()!);
    const option = OPTIONS.find((known) => known === name);
    if (!option) client.send(huh("invalid parameter"));
    else if (words.length === 0) client.send(huh(`-${option} requires a parameter`));
    else client.send(setOption(client, screen, option, words.shift()!) ?? SUCCESS);
  }
  if (screen.priority !== priority || screen.duration !== duration) client.hub.reconsider();
  client.hub.redraw(screen);
}

/** Returns the refusal, if there is one. Like LCDd, it passes over most values that it cannot use. */
function setOption(
  client: Client,
  screen: ClientScreen,
  option: typeof OPTIONS[number],
  value: string,
): string | undefined {
  const number = leadingInteger(value);
  switch (option) {
    case "name": {
      const refusal = client.allowance.resize(screen.name.length, value.length);
      if (!refusal) screen.name = value;
      return refusal;
    }
    case "priority": {
      const priority = parsePriority(value);
      if (!priority) return huh("invalid argument at -priority");
      screen.wantedPriority = priority;
      return;
    }
    case "heartbeat":
      if (["on", "off", "open"].includes(value)) screen.hasHeartbeat = value !== "off";
      return;
    case "backlight": {
      const light = changeLight(screen.light, value);
      // LCDd follows this refusal with a success.
      if (!light) client.send(huh("unknown backlight mode"));
      screen.light = light ?? screen.light;
      return;
    }
    case "cursor":
      if (Object.hasOwn(CURSORS, value)) screen.cursor.style = CURSORS[value];
      return;
    case "cursor_x":
    case "cursor_y": {
      const isX = option === "cursor_x";
      if (number < 1 || number > (isX ? screen.width : screen.height)) {
        return huh("Cursor position outside screen");
      }
      screen.cursor[isX ? "col" : "row"] = number - 1;
      return;
    }
    default:
      if (number > 0) screen[COUNTS[option]] = number;
  }
}
