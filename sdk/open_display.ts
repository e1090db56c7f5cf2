import { familyOf, withCharset } from "../core/family/family.ts";
import { slotCountOf } from "../core/glyphs/slot_codes.ts";
import { OpenDisplay } from "../core/display/display.ts";
import { Lifecycle } from "../core/display/lifecycle.ts";
import { checkOpenOptions, type OpenOptions } from "../core/display/options.ts";
import { Session } from "../core/display/session.ts";
import { cannotLoad, describe, LcdError } from "../core/errors.ts";
import { CHARSETS, type Profile, type Wire } from "../core/profile/profile.ts";
import { checkLanguage } from "../core/text/language.ts";
import { TABLES } from "../core/text/tables.ts";
import { Typesetter } from "../core/text/typesetter.ts";
import type { Transport } from "../core/contracts/transport.ts";
import { checkOneOf, invalid } from "../core/validate.ts";
import { romOf } from "../devices/roms/rom.ts";
import type { Display } from "./display_types.ts";

const FACTORIES: Readonly<Record<Wire, string>> = {
  i2c: "i2c()",
  serial: "serial()",
  parallel: "gpio() or backpack()",
};

/**
 * Opens the transport and sets the device up, whatever state it was left in.
 * A failure releases all that was taken.
 */
export async function openDisplay<P extends Profile>(
  profile: P,
  transport: Transport<P["interfaces"][number]>,
  options?: OpenOptions,
): Promise<Display<P>> {
  const checked = checkOpenOptions(options);
  const { charset } = checked;
  if (charset !== undefined) checkOneOf("openDisplay: charset", charset, CHARSETS);
  const language = checkLanguage("openDisplay: language", checked.language);
  // A built-in model needs no validator, and so loads none.
  const valid = familyOf(profile)
    ? profile
    : (await import("../devices/validate.lazy.ts").catch(cannotLoad)).validate(profile);
  const named = withCharset(valid, charset);
  checkTransport(transport, named);

  const [family] = await Promise.all([familyOf(named)!.loadCommandSet(named), TABLES.load()]).catch(
    cannotLoad,
  );
  const model = family.profile ?? named;
  const typesetter = new Typesetter(romOf(model), {
    isText: family.isText,
    language,
    slots: slotCountOf(model),
  });
  const session = new Session({ profile: model, transport, family, typesetter, options: checked });
  const lifecycle = new Lifecycle(session);
  await lifecycle.open();
  return new OpenDisplay(session, lifecycle) as unknown as Display<P>;
}

function checkTransport(transport: Transport, { name, interfaces }: Profile): void {
  if (typeof transport?.open !== "function") {
    throw invalid("openDisplay: transport", "one such as i2c({ bus: 1 }) or memory()", transport);
  }
  if (transport.wire === undefined || interfaces.includes(transport.wire)) return;
  throw new LcdError(
    "UNSUPPORTED",
    `${name} has no ${describe(transport.wire)} interface; connect it with ${
      interfaces.map((wire) => FACTORIES[wire]).join(" or ")
    }`,
  );
}
