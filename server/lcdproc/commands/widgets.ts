import { LIMITS } from "../../model/limits.ts";
import { bytesOf, type Client } from "../client/client.ts";
import { huh, SUCCESS, tooMany } from "../client/replies.ts";
import { leadingInteger, undashed } from "../client/words.ts";
import { CellText } from "../drawing/cell_text.ts";
import { ICONS, type Shape, type Widget } from "../drawing/shapes.ts";

/** For each type, how many arguments `widget_set` takes, and how many of them are coordinates. */
const ARGUMENTS: Readonly<Record<Shape["type"], readonly [all: number, coordinates: number]>> = {
  string: [3, 2],
  title: [1, 0],
  hbar: [3, 2],
  vbar: [3, 2],
  icon: [3, 2],
  scroller: [7, 4],
  frame: [8, 6],
  num: [2, 1],
};

export function addWidget(client: Client, words: string[]): string {
  if (words.length < 3 || words.length > 5) {
    return huh("Usage: widget_add <screenid> <widgetid> <widgettype> [-in <id>]");
  }
  const [screenId, id, type, option = "", frameId] = words;
  const screen = client.screens.get(screenId);
  if (!screen) return huh("Invalid screen id");
  if (!isWidgetType(type)) return huh("Invalid widget type");

  let parent: Widget | undefined;
  if (undashed(option) === "in") {
    if (frameId === undefined) return huh("Specify a frame to place widget in");
    parent = screen.find(frameId);
    if (!parent?.children) return huh("Error finding frame");
  }
  if (type === "frame" && depthOf(parent) >= LIMITS.frameDepth) {
    return tooMany("frames inside one another", LIMITS.frameDepth);
  }
  const refusal = client.allowance.add("widgets", id.length);
  if (refusal) return refusal;
  const children = type === "frame" ? [] : undefined;
  (parent?.children ?? screen.widgets).push({
    id,
    type,
    parent,
    children,
    shape: undefined,
    since: 0,
  });
  return SUCCESS;
}

export function deleteWidget(client: Client, words: string[]): string {
  if (words.length !== 2) return huh("Usage: widget_del <screenid> <widgetid>");
  const screen = client.screens.get(words[0]);
  if (!screen) return huh("Invalid screen id");
  const widget = screen.find(words[1]);
  if (!widget) return huh("Invalid widget id");
  const siblings = widget.parent?.children ?? screen.widgets;
  siblings.splice(siblings.indexOf(widget), 1);
  client.refund(widget);
  client.hub.redraw(screen);
  return SUCCESS;
}

export function setWidget(client: Client, [screenId, id, ...words]: string[]): string {
  if (words.length === 0) {
    return huh("Usage: widget_set <screenid> <widgetid> <widget-SPECIFIC-data>");
  }
  const screen = client.screens.get(screenId);
  if (!screen) return huh("Unknown screen id");
  const widget = screen.find(id);
  if (!widget) return huh("Unknown widget id");
  if (words.length !== ARGUMENTS[widget.type][0]) return huh("Wrong number of arguments");

  const shape = readShape(client, widget.type, words);
  if (typeof shape === "string") {
    if (!["hbar", "vbar", "num"].includes(widget.type)) return huh(shape);
    // LCDd gives these three both replies, and clients that count replies expect that.
    client.send(huh(shape));
    return SUCCESS;
  }
  const refusal = client.allowance.resize(bytesOf(widget.shape), bytesOf(shape));
  if (refusal) return refusal;
  if (isNewText(widget.shape, shape)) widget.since = screen.frame;
  widget.shape = shape;
  screen.markReady();
  client.hub.redraw(screen);
  return SUCCESS;
}

/** A text in which only numbers have changed, such as a counter's, is not new and scrolls on. */
function isNewText(before: Shape | undefined, after: Shape): boolean {
  if (!("text" in after)) return false;
  return !before || !("text" in before) || !before.text.hasSameWords(after.text);
}

/** Returns the shape, or what is wrong with the words. */
function readShape(client: Client, type: Shape["type"], words: string[]): Shape | string {
  if (!words.slice(0, ARGUMENTS[type][1]).every(startsWithDigit)) return "Invalid coordinates";
  const numbers = words.map(leadingInteger);
  const [x, y] = numbers;
  const [left, top, right, bottom] = numbers;
  const text = (): CellText => client.cellsOf(client.encoding.textOf(words.at(-1)!));
  switch (type) {
    case "string":
      return { type, x, y, text: text() };
    case "title":
      return { type, text: text() };
    case "hbar":
    case "vbar":
      return { type, x, y, pixels: numbers[2] };
    case "num":
      return startsWithDigit(words[1]) ? { type, x, digit: numbers[1] } : "Invalid number";
    case "icon": {
      const name = words[2].toUpperCase();
      if (!Object.hasOwn(ICONS, name)) return "Invalid icon name";
      return { type, x, y, text: new CellText(ICONS[name]) };
    }
    case "scroller": {
      if (!/^[hvm]/.test(words[4])) return "Invalid direction";
      const motion = { direction: words[4][0], speed: numbers[5] };
      return { type, left, top, right, bottom, ...motion, text: text() };
    }
    case "frame": {
      if (!/^[hv]/.test(words[6])) return "Invalid direction";
      const motion = { direction: words[6][0], speed: numbers[7] };
      return { type, left, top, right, bottom, ...motion, height: numbers[5] };
    }
  }
}

function isWidgetType(word: string): word is Shape["type"] {
  return Object.hasOwn(ARGUMENTS, word);
}

function startsWithDigit(word: string): boolean {
  return /^\d/.test(word);
}

function depthOf(frame: Widget | undefined): number {
  return frame ? 1 + depthOf(frame.parent) : 0;
}
