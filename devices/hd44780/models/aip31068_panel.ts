import { profileIn } from "../../../core/family/family.ts";
import { checkPanel, type PanelOptions } from "../../../core/profile/panel_options.ts";
import type { Profile } from "../../../core/profile/profile.ts";
import { checkInteger, checkOneOf, checkOptions, invalid } from "../../../core/validate.ts";
import { HD44780 } from "../family.ts";
import { DFROBOT_V2, PCA9633, SGM31323, SN3193, SN3193_RGB } from "./light_chips.ts";

/** The backlight chips that are known by name. All but `"sn3193"` have three colours. */
export type LightName = "pca9633" | "sgm31323" | "sn3193" | "sn3193-rgb" | "dfrobot-v2";

/** The shape of a panel with an AiP31068, and its backlight. */
export interface Aip31068Options<L extends LightName | undefined = LightName | undefined>
  extends PanelOptions {
  /** Its backlight chip, if it has one, with the chip's address if that is not the usual one. */
  readonly light?: L | { readonly chip: L; readonly address: number };
}

/** What a backlight chip lets a panel do. */
export type LightCapability<L> = undefined extends L ? never
  : "backlight" | "brightness" | ("sn3193" extends L ? never : "color");

const LIGHTS = {
  "pca9633": PCA9633,
  "sgm31323": SGM31323,
  "sn3193": SN3193,
  "sn3193-rgb": SN3193_RGB,
  "dfrobot-v2": DFROBOT_V2,
};

const ADDRESS = 0x3e;

/** The profile of a panel whose AiP31068 is on I²C itself. Connect it with `i2c()`. */
export function aip31068<L extends LightName | undefined = undefined>(
  options: Aip31068Options<L>,
): Profile<"hd44780", "i2c", LightCapability<L>> {
  const panel = checkPanel("aip31068", options, {
    maxCols: [80, 40, 20, 20],
    more: ["light"],
    usualTiming: { powerUpUs: 50_000, resetUs: 5000 },
  });
  const light = options.light === undefined ? undefined : checkLight(options.light);
  const capabilities = [
    "backlight",
    "brightness",
    ...light?.channels.length === 3 ? ["color"] : [],
  ];
  return profileIn(HD44780, {
    ...panel,
    name: `AiP31068 ${panel.cols}x${panel.rows}`,
    chip: { type: "aip31068" },
    interfaces: ["i2c"],
    i2cAddress: ADDRESS,
    capabilities: (light ? capabilities : []) as LightCapability<L>[],
    lights: light && [light],
  });
}

function checkLight(light: NonNullable<Aip31068Options["light"]>): typeof PCA9633 {
  const call = "aip31068: light";
  const names = Object.keys(LIGHTS) as LightName[];
  if (typeof light !== "object") return LIGHTS[checkOneOf(call, light, names)];
  const given = checkOptions(call, light, ["chip", "address"]);
  const chip = LIGHTS[checkOneOf(`${call}.chip`, given.chip, names)];
  const address = checkInteger(`${call}.address`, given.address, 0x03, 0x77);
  if (address === ADDRESS) {
    throw invalid(`${call}.address`, "another than the controller's", address);
  }
  return { ...chip, address };
}
