import { profileIn } from "../../../core/family/family.ts";
import type { MoiCapability, Profile } from "../../../core/profile/profile.ts";
import { MATRIX_ORBITAL } from "../family.ts";
import { MOI_AL202C } from "./moi_al202c.ts";

/** Matrix Orbital MOI-AL162A: the MOI-AL202C's firmware behind a 16x2 panel. */
export const MOI_AL162A: Profile<"matrix-orbital", "i2c", MoiCapability> =
  /* @__PURE__ */ profileIn(MATRIX_ORBITAL, MOI_AL202C, {
    name: "MOI-AL162A",
    cols: 16,
  });
