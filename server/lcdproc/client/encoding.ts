import { Buffer, isUtf8 } from "node:buffer";
import { decoderFor } from "../../../internal/text/encodings.ts";
import { ROMS } from "../../../internal/server_options.ts";
import { type CharsetName, hd44780, openDisplay, romByte } from "../../../mod.ts";
import { decodeText, withoutRomBytes } from "../../model/client_text.ts";
import { isPlain } from "./words.ts";

type Decode = (bytes: Buffer) => string;

/** How LCDproc's clients write text. What is valid UTF-8 is always read as that. */
export class ClientEncoding {
  readonly #decodeOther: Decode;

  /** `decodeOther` reads what is not UTF-8. The default takes it for ISO-8859-1. */
  constructor(decodeOther: Decode = decodeText) {
    this.#decodeOther = decodeOther;
  }

  /** A word as text that is safe to show. A control takes one blank cell. */
  textOf(word: string): string {
    if (isPlain(word)) return word;
    const bytes = Buffer.from(word, "latin1");
    const text = isUtf8(bytes) ? bytes.toString() : this.#decodeOther(bytes);
    return withoutRomBytes(text).replace(/[\p{Cc}\u2028\u2029]/gu, " ");
  }

  /** Text as a word, in the encoding of `samples`: the words from which the user chose its letters. */
  wordOf(text: string, samples: readonly string[]): string {
    const bytesOf = new Map<string, string>();
    for (const word of samples.filter((each) => !isUtf8(Buffer.from(each, "latin1")))) {
      // A character takes one byte, or two in an East Asian encoding.
      for (let at = 0; at < word.length;) {
        const size = this.textOf(word[at]) === "\ufffd" ? 2 : 1;
        const bytes = word.slice(at, at += size);
        bytesOf.set(this.textOf(bytes), bytes);
      }
    }
    return [...text].map((char) =>
      isPlain(char) ? char : bytesOf.get(char) ?? Buffer.from(char).toString("latin1")
    ).join("");
  }
}

/** The encoding of a code page, such as `windows-1251`, or of a character ROM, such as `a00`. The name is checked. */
export async function clientEncodingNamed(name: string | undefined): Promise<ClientEncoding> {
  if (name === undefined) return new ClientEncoding();
  const rom = ROMS.find((each) => each === name);
  if (!rom) return new ClientEncoding(decoderFor(name));
  const upperHalf = await upperHalfOf(rom);
  return new ClientEncoding((bytes) =>
    Array.from(bytes, (byte) => upperHalf[byte - 0x80] ?? String.fromCharCode(byte)).join("")
  );
}

/** What the bytes from 0x80 up show on a ROM. They are read off an emulated panel that has it. */
async function upperHalfOf(charset: CharsetName): Promise<string[]> {
  const { memory } = await import("../../../transports/memory.ts");
  const wire = memory();
  const lcd = await openDisplay(hd44780({ cols: 32, rows: 1, charset }), wire);
  const chars: string[] = [];
  for (let first = 0x80; first <= 0xff; first += 16) {
    // One cell may read as several characters, so a Q, which no upper half has, ends each.
    await lcd.show([Array.from({ length: 16 }, (_, at) => `${romByte(first + at)}Q`).join("")]);
    chars.push(...wire.lines()[0].split("Q", 16));
  }
  await lcd.close();
  return chars;
}
