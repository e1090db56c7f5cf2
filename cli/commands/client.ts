// `show --to` and `clear --to`, which draw through `orbital-lcd serve` rather than on a wire.
import type { Arguments } from "../plumbing/arguments.ts";
import { checkFit, framesOf } from "../plumbing/frames.ts";
import { chosenInput } from "../plumbing/input.ts";
import { clearTo, displaySize, showTo } from "./show_to.ts";

/** The `show --to` command. */
export async function showOnServer(args: Arguments): Promise<void> {
  const input = await chosenInput(args);
  const area = { name: "The server's display", ...await displaySize(args.flags) };
  checkFit(input, area);
  await showTo(args.flags, framesOf(input, area, args.flags));
}

/** The `clear --to` command. */
export function clearOnServer({ flags }: Arguments): Promise<void> {
  return clearTo(flags);
}
