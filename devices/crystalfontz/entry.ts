import type { CatalogueEntry } from "../../core/family/entry.ts";
import { CRYSTALFONTZ } from "./family.ts";
import { CFA533, CFA631, CFA633, CFA635 } from "./models.ts";
import { RULES } from "./rules.ts";

/** Crystalfontz's packet modules, in the catalogue. */
export const CRYSTALFONTZ_ENTRY: CatalogueEntry = {
  family: CRYSTALFONTZ,
  rules: RULES,
  models: () => ({ CFA533, CFA631, CFA633, CFA635 }),
  usualName: (typed) => typed.replace(/^xes635$/, "cfa635"),
  loadRecogniser: async () => (await import("./recogniser.ts")).RECOGNISER,
};
