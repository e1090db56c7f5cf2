import { UNKNOWN } from "./device_state.ts";
import type { Command, Terrain } from "./protocol.ts";

/** Commands, what they cost, and where they leave the cursor. */
export interface Route {
  readonly commands: Command[];
  readonly cost: number;
  readonly cursor: number;
}

/** Cells that must be written, and that the cursor passes one after the other. */
type Run = number[];

/** A way from one cell to another: an optional command, then a walk onwards from `walkFrom`. */
interface Hop {
  readonly cost: number;
  readonly first?: Command;
  readonly walkFrom: number;
}

/**
 * The cheapest way to write every cell that `isDirty` and then stop at `end`, if that is known.
 * `codes` holds what each cell shows afterwards; known cells may be rewritten to get past them.
 *
 * Only neighbouring runs can be joined for less than a jump, so the best order is the device's
 * own, begun at the right run.
 */
export function route(
  terrain: Terrain,
  codes: readonly number[],
  isDirty: (cell: number) => boolean,
  start: number,
  end: number,
): Route {
  const { next } = terrain;
  const runs = findRuns(terrain, isDirty);
  const after = (run: Run): number => next[run[run.length - 1]];
  const hopCost = (from: number, to: number): number => cheapestHop(terrain, codes, from, to).cost;

  let first = 0;
  let leastExtra = Infinity;
  runs.forEach((run, index) => {
    const before = after(runs.at(index - 1)!);
    const extra = hopCost(start, run[0]) + hopCost(before, end) - hopCost(before, run[0]);
    if (extra < leastExtra) [first, leastExtra] = [index, extra];
  });

  const commands: Command[] = [];
  let cost = 0;
  let cursor = start;
  const pass = (cell: number): void => {
    const last = commands.at(-1);
    if (codes[cell] === UNKNOWN) commands.push({ type: "right" });
    else if (last?.type === "text") last.codes.push(codes[cell]);
    else commands.push({ type: "text", codes: [codes[cell]] });
    cursor = next[cell];
  };
  const travel = (to: number): void => {
    const hop = cheapestHop(terrain, codes, cursor, to);
    if (hop.first) commands.push(hop.first);
    cost += hop.cost;
    for (cursor = hop.walkFrom; cursor !== to;) pass(cursor);
  };
  for (const run of [...runs.slice(first), ...runs.slice(0, first)]) {
    travel(run[0]);
    run.forEach(pass);
    cost += run.length * terrain.costs.write;
  }
  if (end !== UNKNOWN) travel(end);
  return { commands, cost, cursor };
}

function findRuns({ order, next }: Terrain, isDirty: (cell: number) => boolean): Run[] {
  const runs: Run[] = [];
  let expected = UNKNOWN;
  for (const cell of order) {
    if (!isDirty(cell)) continue;
    if (cell === expected) runs[runs.length - 1].push(cell);
    else runs.push([cell]);
    expected = next[cell];
  }
  return runs;
}

function cheapestHop(terrain: Terrain, codes: readonly number[], from: number, to: number): Hop {
  if (to === UNKNOWN || from === to) return { cost: 0, walkFrom: to };
  const { costs, next } = terrain;
  let best: Hop = { cost: costs.move, first: { type: "move", cell: to }, walkFrom: to };
  const consider = (cost: number, walkFrom: number, first?: Command): void => {
    let cell = walkFrom;
    for (; cell !== to && cell !== UNKNOWN && cost < best.cost; cell = next[cell]) {
      cost += codes[cell] === UNKNOWN ? costs.step : costs.write;
    }
    if (cell === to && cost < best.cost) best = { cost, first, walkFrom };
  };
  consider(0, from);
  consider(costs.home, terrain.origin, { type: "home" });
  if (from !== UNKNOWN && next[to] === from) consider(costs.step, to, { type: "left" });
  return best;
}
