import type { RomRows } from "../../core/text/charset.ts";

/**
 * The Japanese ROM. It has `¥` in place of `\`, and repeats g, j, p, q and y.
 * Model-labelled from its glyphs.
 */
export const A00: RomRows = {
  0x20: " !\"#$%&'()*+,-./",
  0x30: "0123456789:;<=>?",
  0x40: "@ABCDEFGHIJKLMNO",
  0x50: "PQRSTUVWXYZ[¥]^_",
  0x60: "`abcdefghijklmno",
  0x70: "pqrstuvwxyz{|}→←",
  0xa0: ["", "｡", "｢", "｣", "､", "･", "ｦ", "ｧ", "ｨ", "ｩ", "ｪ", "ｫ", "ｬ", "ｭ", "ｮ", "ｯ"],
  0xb0: "ｰｱｲｳｴｵｶｷｸｹｺｻｼｽｾｿ",
  0xc0: "ﾀﾁﾂﾃﾄﾅﾆﾇﾈﾉﾊﾋﾌﾍﾎﾏ",
  0xd0: "ﾐﾑﾒﾓﾔﾕﾖﾗﾘﾙﾚﾛﾜﾝﾞﾟ",
  0xe0: ["α", "ä", "β", "ε", "μ", "σ", "ρ", "g", "√", "⁻¹", "j", "ˣ", "¢", "£", "ñ", "ö"],
  0xf0: ["p", "q", "θ", "∞", "Ω", "ü", "Σ", "π", "x̄", "y", "千", "万", "円", "÷", "", "█"],
};
