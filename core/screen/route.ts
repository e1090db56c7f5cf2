import { UNKNOWN } from "./device_state.ts";
import type { Command, CostModel } from "./protocol.ts";

/** Commands, what they cost, and where they leave the cursor. */
export interface Route {
  readonly commands: Command[];
  readonly cost: number;
  readonly cursor: number;
}

/** Cells that must be written, and that the cursor passes one after the other. */
type Span = number[];

/** A way from one cell to another: an optional command, then a walk onwards from `walkFrom`. */
interface Hop {
  readonly cost: number;
  readonly first?: Command;
  readonly walkFrom: number;
}

/**
 * The cheapest way to write each known cell of `codes` that differs from `before`, and then to stop
 * at `end`, if that is known. Cells that do not differ may be rewritten to get past them.
 *
 * Only neighbouring spans can be joined for less than a jump, so the best order is the device's
 * own, begun at the right span. The loops over cells are counted ones, which a cold runtime runs
 * several times faster.
 */
export function route(
  costModel: CostModel,
  codes: readonly number[],
  before: readonly number[],
  start: number,
  end: number,
): Route {
  const { next } = costModel;
  const spans = findSpans(costModel, codes, before);
  const first = spans.length > 1 ? bestFirstSpan(costModel, codes, spans, start, end) : 0;

  const commands: Command[] = [];
  /** The codes of the last command, while that is text. */
  let text: number[] | undefined;
  let cost = 0;
  let cursor = start;
  const add = (command: Command): void => {
    commands.push(command);
    text = command.type === "text" ? command.codes : undefined;
  };
  const pass = (cell: number): void => {
    if (codes[cell] === UNKNOWN) add({ type: "right" });
    else if (text) text.push(codes[cell]);
    else add({ type: "text", codes: [codes[cell]] });
    cursor = next[cell];
  };
  const travel = (to: number): void => {
    const hop = cheapestHop(costModel, codes, cursor, to);
    if (hop.first) add(hop.first);
    cost += hop.cost;
    for (cursor = hop.walkFrom; cursor !== to;) pass(cursor);
  };
  for (let count = 0; count < spans.length; count++) {
    const span = spans[(first + count) % spans.length];
    travel(span[0]);
    for (let at = 0; at < span.length; at++) pass(span[at]);
    cost += span.length * costModel.costs.write;
  }
  if (end !== UNKNOWN) travel(end);
  return { commands, cost, cursor };
}

function findSpans(
  { order, next }: CostModel,
  codes: readonly number[],
  before: readonly number[],
): Span[] {
  const spans: Span[] = [];
  let expected = UNKNOWN;
  for (let at = 0; at < order.length; at++) {
    const cell = order[at];
    if (codes[cell] === UNKNOWN || codes[cell] === before[cell]) continue;
    if (cell === expected) spans[spans.length - 1].push(cell);
    else spans.push([cell]);
    expected = next[cell];
  }
  return spans;
}

/**
 * The spans form a ring. This finds where it costs least to break the ring, coming from `start`
 * and going on to `end`.
 */
function bestFirstSpan(
  costModel: CostModel,
  codes: readonly number[],
  spans: readonly Span[],
  start: number,
  end: number,
): number {
  const hopCost = (from: number, to: number): number =>
    cheapestHop(costModel, codes, from, to).cost;
  let best = 0;
  let leastExtra = Infinity;
  for (let index = 0; index < spans.length; index++) {
    const first = spans[index][0];
    const afterLast = costModel.next[spans.at(index - 1)!.at(-1)!];
    const extra = hopCost(start, first) + hopCost(afterLast, end) - hopCost(afterLast, first);
    if (extra >= leastExtra) continue;
    best = index;
    leastExtra = extra;
  }
  return best;
}

function cheapestHop(
  costModel: CostModel,
  codes: readonly number[],
  from: number,
  to: number,
): Hop {
  if (to === UNKNOWN || from === to) return { cost: 0, walkFrom: to };
  const { costs, next } = costModel;
  let best: Hop = { cost: costs.move, first: { type: "move", cell: to }, walkFrom: to };
  const consider = (cost: number, walkFrom: number, first?: Command): void => {
    let cell = walkFrom;
    for (; cell !== to && cell !== UNKNOWN && cost < best.cost; cell = next[cell]) {
      cost += codes[cell] === UNKNOWN ? costs.step : costs.write;
    }
    if (cell === to && cost < best.cost) best = { cost, first, walkFrom };
  };
  consider(0, from);
  consider(costs.home, costModel.origin, { type: "home" });
  if (from !== UNKNOWN && next[to] === from) consider(costs.step, to, { type: "left" });
  return best;
}
