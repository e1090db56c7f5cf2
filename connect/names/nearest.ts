import { describe, LcdError } from "../../core/errors.ts";
import { nearestName } from "../../core/nearest.ts";

/** The error for a name that is not among `known`. It gives the nearest one, or else `choices`. */
export function unknownName(
  kind: string,
  typed: string,
  known: readonly string[],
  choices = `There are ${known.join(", ")}`,
): LcdError {
  const nearest = nearestName(typed, known);
  const advice = nearest ? `Did you mean ${nearest}?` : choices;
  return new LcdError("INVALID_ARGUMENT", `Unknown ${kind} ${describe(typed)}. ${advice}`);
}
