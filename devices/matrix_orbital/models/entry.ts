import type { CatalogueEntry } from "../../../core/family/entry.ts";
import { withFields } from "../../../core/family/family.ts";
import type { Profile } from "../../../core/profile/profile.ts";
import { MATRIX_ORBITAL } from "../family.ts";
import { LCD0821 } from "./lcd0821.ts";
import { LCD2041 } from "./lcd2041.ts";
import { LK162_12 } from "./lk162_12.ts";
import { LK202_25 } from "./lk202_25.ts";
import { LK204_25 } from "./lk204_25.ts";
import { LK204_7T_1U } from "./lk204_7t_1u.ts";
import { LK402_25 } from "./lk402_25.ts";
import { MOI_AL162A } from "./moi_al162a.ts";
import { MOI_AL202C } from "./moi_al202c.ts";
import { RULES } from "../rules.ts";

/** Matrix Orbital's modules, in the catalogue. */
export const MATRIX_ORBITAL_ENTRY: CatalogueEntry = {
  family: MATRIX_ORBITAL,
  rules: RULES,
  models() {
    const lcds = [MOI_AL162A, MOI_AL202C, LCD0821, LK162_12, LK202_25, LK204_25, LK402_25];
    const all: Profile[] = [...lcds, LK204_7T_1U, LCD2041];
    return Object.fromEntries(
      [...all, ...all.flatMap(vfdTwin)].map((model) => [model.name, model]),
    );
  },
  // A USB module is its serial twin behind an adapter.
  usualName: (typed) => typed.replace(/^(lk\w+|vk20[24]25)usb$/, "$1"),
  loadRecogniser: async () => (await import("../recogniser.ts")).RECOGNISER,
};

/** The vacuum fluorescent twin of a model that has one: a VK204-25 for the LK204-25. */
function vfdTwin(model: Profile): Profile[] {
  const { vfd, vfdUsb } = model.factory.variantTypes ?? {};
  if (vfd === undefined) return [];
  const capabilities = new Set([...model.capabilities, "brightness"] as const);
  capabilities.delete("contrast");
  return [withFields(model, {
    name: model.name.replace(/^LK/, "VK").replace(/^LCD/, "VFD"),
    capabilities: [...capabilities],
    quirks: { ...model.quirks, vfdBrightest: 0 },
    factory: { ...model.factory, moduleType: vfd, variantTypes: vfdUsb ? { usb: vfdUsb } : {} },
  })];
}
