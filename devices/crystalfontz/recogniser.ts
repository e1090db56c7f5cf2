import type { Recogniser } from "../../core/family/entry.ts";
import type { CrystalfontzNative } from "./types.ts";

/** How `doctor` recognises a Crystalfontz module. */
export const RECOGNISER: Recogniser = {
  onUsbPort: (path, [{ name }]) => (
    { what: `a Crystalfontz ${name}`, flags: `--serial ${path} --device ${name}` }
  ),

  async identify({ profile, native }, devices) {
    const version = await (native as CrystalfontzNative).identify();
    const says = `The module says that it is ${version}`;
    // Only the part before the colon can be trusted. An XES635 is a CFA635 in a case.
    const name = version.split(":")[0].replace(/^XES/, "CFA");
    if (name === profile.name) return { answer: `${says}, which fits.` };
    return devices.some((device) => device.name === name)
      ? { answer: `${says}, not ${profile.name}: use --device ${name}.`, device: name }
      : { answer: `${says}, which is no known model.` };
  },
};
