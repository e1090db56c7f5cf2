import type { RomTable } from "../../core/profile/rom_table.ts";

/**
 * The Japanese ROM. It has `¥` in place of `\`, and repeats g, j, p, q and y.
 * Model-labelled from its glyphs.
 */
export const A00: RomTable = {
  0x5c: "¥",
  0x7e: "→←",
  0xa0: ["", "｡", "｢", "｣", "､", "･", "ｦ", "ｧ", "ｨ", "ｩ", "ｪ", "ｫ", "ｬ", "ｭ", "ｮ", "ｯ"],
  0xb0: "ｰｱｲｳｴｵｶｷｸｹｺｻｼｽｾｿ",
  0xc0: "ﾀﾁﾂﾃﾄﾅﾆﾇﾈﾉﾊﾋﾌﾍﾎﾏ",
  0xd0: "ﾐﾑﾒﾓﾔﾕﾖﾗﾘﾙﾚﾛﾜﾝﾞﾟ",
  0xe0: ["α", "ä", "β", "ε", "μ", "σ", "ρ", "g", "√", "⁻¹", "j", "ˣ", "¢", "£", "ñ", "ö"],
  0xf0: ["p", "q", "θ", "∞", "Ω", "ü", "Σ", "π", "x̄", "y", "千", "万", "円", "÷", "", "█"],
};
