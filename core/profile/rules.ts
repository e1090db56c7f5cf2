// The rules that every profile obeys, and the form in which a family adds its own.
import { describe, hex } from "../errors.ts";
import { type Capability, keyCode, type Profile, type Protocol, type Wire } from "./profile.ts";
import type { Range } from "./ranges.ts";

/** The check of one field. It is a zod schema, which only the validator looks into. */
export type Field = object;

/** The checks of some fields, by their names. */
export type Shape = Readonly<Record<string, Field>>;

/** Makes checks. A family is handed these, so that its own code loads no validator. */
export interface FieldKit {
  readonly flag: Field;
  whole(min: number, max: number): Field;
  oneOf(values: readonly (string | number)[]): Field;
  /** `allowed` completes "must be". */
  where(isRight: (value: unknown) => boolean, allowed: string, field?: Field): Field;
  list(item: Field): Field;
  pair(item: Field, allowed: string): Field;
  /** An object with no other fields than these. Only those in `required` must be there. */
  fields(shape: Shape, required?: readonly string[]): Field;
}

/** What a family asks of its profiles. */
export interface Rules {
  /**
   * The fields that it adds to format 1. A profile of any family may have these, since the files
   * that `orbital-lcd devices NAME` has printed have them all.
   */
  fields?(kit: FieldKit): { readonly top?: Shape; readonly quirks?: Shape };
  /** The checks that it adds or replaces for its own profiles alone. */
  ownFields?(kit: FieldKit): { readonly top?: Shape; readonly limits?: Shape };
  /** What messages call the model's kind. Default: its protocol. */
  kindOf?(profile: Profile): string;
  /** The wires that the model can be reached by. */
  wires(profile: Profile): readonly Wire[];
  /** The capabilities that the driver can serve on the model. Default: all. */
  capabilities?(profile: Profile): readonly Capability[];
  /** The codes that its keys may have. Default: any byte. */
  keyCodes?(profile: Profile): Range;
  /** The first way in which fields that are each valid contradict one another. */
  findConflict?(profile: Profile): string | undefined;
  /** The same for a profile of another family, which may have this family's fields. */
  findMisuse?(profile: Profile): string | undefined;
}

/** The first way in which fields that are each valid contradict one another, if there is one. */
export function findSharedConflict(
  profile: Profile,
  everyFamily: ReadonlyMap<Protocol, Rules>,
): string | undefined {
  const rules = everyFamily.get(profile.protocol)!;
  const misuse = [...everyFamily.values()].filter((other) => other !== rules)
    .map((other) => other.findMisuse?.(profile)).find(Boolean);
  return misuse ?? findWireConflict(profile, rules) ?? findCapabilityConflict(profile, rules) ??
    findShapeConflict(profile) ?? findKeyConflict(profile, rules) ??
    rules.findConflict?.(profile) ?? findOffsetConflict(profile);
}

function findWireConflict(profile: Profile, rules: Rules): string | undefined {
  const { protocol, interfaces, baudRates, baudRate } = profile;
  const wires = rules.wires(profile);
  if (interfaces.length === 0 || interfaces.some((wire) => !wires.includes(wire))) {
    const kind = rules.kindOf?.(profile) ?? protocol;
    return `interfaces must list ${wires.join(" or ")} for ${kind}, not [${interfaces}]`;
  }
  if (interfaces.includes("serial") && !baudRates.includes(baudRate)) {
    return `baudRate must be one of baudRates (${baudRates.join(", ")}), not ${baudRate}`;
  }
}

function findCapabilityConflict(profile: Profile, rules: Rules): string | undefined {
  const { protocol, capabilities, keypad } = profile;
  const possible = rules.capabilities?.(profile) ?? capabilities;
  const impossible = capabilities.find((capability) => !possible.includes(capability));
  if (impossible) {
    const allowed = possible.length ? `only ${possible.map(describe).join(", ")}` : "nothing";
    const kind = rules.kindOf?.(profile) ?? protocol;
    return `capabilities can hold ${allowed} for ${kind}, not "${impossible}"`;
  }
  if (capabilities.includes("keypad") && !keypad) {
    return `keypad is missing, and the capability "keypad" needs it`;
  }
}

function findShapeConflict(profile: Profile): string | undefined {
  const { rows, cols, controllers, splitAt } = profile;
  if (controllers === 2 && rows !== 4) return `controllers must be 1 for ${rows} rows`;
  if (splitAt !== undefined && (rows !== 1 || splitAt >= cols)) {
    return `splitAt must be a column of a one-row panel, not ${splitAt} on ${cols}x${rows}`;
  }
}

function findOffsetConflict({ lineOffsets, rows }: Profile): string | undefined {
  if (lineOffsets.length !== rows) {
    return `lineOffsets must have ${rows} entries, one a row, not ${lineOffsets.length}`;
  }
}

function findKeyConflict(profile: Profile, rules: Rules): string | undefined {
  const [min, max] = rules.keyCodes?.(profile) ?? [0, 255];
  const keys = Object.entries(profile.keypad?.keys ?? {});
  const [name, given] = keys.find(([, code]) => keyCode(code) < min || keyCode(code) > max) ?? [];
  if (name === undefined) {
    return findDuplicateKey(keys.map(([name, code]) => [keyCode(code), describe(name)]));
  }
  return `keypad.keys must give ${describe(name)} a code from ${min} to ${max}, not ${
    describe(given)
  }`;
}

/** The conflict, if a code stands for two things. Each use is a code and what it stands for. */
export function findDuplicateKey(uses: readonly [number, string][]): string | undefined {
  const owners = new Map<number, string>();
  for (const [code, user] of uses) {
    const owner = owners.get(code);
    if (owner) return `keypad.keys has a duplicate: ${hex(code)} is both ${owner} and ${user}`;
    owners.set(code, user);
  }
}
