// Checked by the compiler and never run.
import { connect } from "../../connect.ts";
import type { Display } from "../../mod.ts";

export async function anyDisplay(): Promise<Display> {
  const lcd = await connect(undefined, { retry: true });
  await lcd.clear().show(["Hello"]);
  // @ts-expect-error: The URL may name a display without a contrast.
  await lcd.contrast(140);
  if (lcd.can("contrast")) await lcd.contrast(140).show(["Darker"]);
  if (lcd.can("color")) await lcd.color(255, 128, 0);
  // @ts-expect-error: The options are those of openDisplay.
  await connect("memory:", { device: "16x2" });
  return lcd;
}
