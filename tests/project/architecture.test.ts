import assert from "node:assert/strict";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { test } from "node:test";
import { CATALOGUE } from "../../devices/catalogue.ts";

const ENTRY_POINTS = Object.values(JSON.parse(readFileSync("deno.json", "utf8")).exports)
  .map((path) => join(path));
const FOLDERS = "core devices internal transports sdk ui server cli examples".split(" ");
const FILES = [
  ...readdirSync("."),
  ...FOLDERS.flatMap((folder) =>
    readdirSync(folder, { recursive: true }).map((name) => join(folder, name))
  ),
].filter((name) => /\.[cm]?[tj]s$/.test(name));

/** Every import of a file: static, of types, dynamic or by `require`. */
function importsOf(file) {
  const code = readFileSync(file, "utf8").replace(/\/\*[^]*?\*\/|^\s*\/\/.*/gm, "");
  const pattern = /(?:\bfrom |^import |\b(import|require)\()\s*"([^"\s]+)"[;,)]/gm;
  return [...code.matchAll(pattern)].map(([, call, target]) => ({
    from: file,
    to: target.startsWith(".") ? join(dirname(file), target) : target,
    isLocal: target.startsWith("."),
    isStatic: call === undefined,
  }));
}

const IMPORTS = FILES.flatMap(importsOf);
const LOCAL_IMPORTS = IMPORTS.filter(({ isLocal }) => isLocal);
const named = (imports) => imports.map(({ from, to }) => `${from} -> ${to}`);

const PURE_LIBRARY = /^(zod|any-ascii|bidi-js)(\/|$)/;
const isPublic = (to) => ENTRY_POINTS.includes(to) || /^(orbital-lcd|@orbital\/lcd)/.test(to);
const within = (...places) => (to) => places.some((place) => to.startsWith(place));
const userOfTheSdk = (...more) => (to) => isPublic(to) || within("node:", ...more)(to);
/** The core's argument checks, which the SDK's own users share. */
const CHECKS = ["core/validate.ts", "core/errors.ts", "core/nearest.ts"];
/** The libraries that read and check the command's config. */
const CONFIG = ["smol-toml", "zod/"];
const FAMILIES = readdirSync("devices").filter((name) => !/\.ts$|^(roms|glass)$/.test(name));
const isPackage = (to) => !existsSync(to);
const isEmulated = (file) => /^transports\/(memory|simulation|preview)/.test(file);

/** The table of docs/architecture.md. The first row that fits a file decides. */
const RULES = [
  ["core/", /^core\//, (to) => to.startsWith("core/") || PURE_LIBRARY.test(to)],
  [
    "devices/catalogue.ts",
    /^devices\/(catalogue|validate\.lazy)\.ts$/,
    within("core/", "devices/"),
  ],
  ["devices/roms/", /^devices\/roms\//, within("core/", "devices/roms/")],
  ["devices/glass/", /^devices\/glass\//, within("core/", "devices/roms/", "devices/glass/")],
  ...FAMILIES.map((family) => [
    `devices/${family}/`,
    new RegExp(`^devices/${family}/`),
    within("core/", "devices/roms/", "devices/glass/", `devices/${family}/`),
  ]),
  ["internal/", /^internal\//, within("core/", "internal/", "node:")],
  [
    "memory and preview",
    { test: isEmulated },
    (to) =>
      within("core/", "internal/", "transports/", "devices/glass/", "node:")(to) ||
      /^devices\/(catalogue\.ts|validate\.lazy\.ts|\w+\/(emulator|family\.ts))/.test(to),
  ],
  [
    "the real wires",
    /^transports\//,
    (to) => isPackage(to) || within("core/", "internal/", "transports/")(to) && !isEmulated(to),
  ],
  ["sdk/ and the root", /^(sdk\/|[^/]+$)/, (to) => !within("ui/", "server/", "cli/")(to)],
  ["ui/", /^ui\//, userOfTheSdk("ui/", "internal/", ...CHECKS)],
  ["server/", /^server\//, userOfTheSdk("server/", "internal/", ...CHECKS)],
  [
    "cli/",
    /^cli\//,
    userOfTheSdk("cli/", "internal/", "devices/catalogue.ts", ...CHECKS, ...CONFIG),
  ],
  ["examples/", /^examples\//, userOfTheSdk("examples/", "package.json")],
];
const ruleFor = (file) => RULES.find(([, files]) => files.test(file));

test("every source file has a place in the layout, and every import was understood", () => {
  assert.deepEqual(FILES.filter((file) => !ruleFor(file)), []);
  assert.deepEqual(named(LOCAL_IMPORTS.filter(({ to }) => !existsSync(to))), []);
  assert.ok(LOCAL_IMPORTS.length > 300);
});

for (const rule of RULES) {
  const [place, , mayImport] = rule;
  test(`${place}: imports only what it may`, () => {
    assert.ok(FILES.some((file) => ruleFor(file) === rule));
    const imports = IMPORTS.filter(({ from }) => ruleFor(from) === rule);
    assert.deepEqual(named(imports.filter(({ to }) => !mayImport(to))), []);
  });
}

test("only entry points are at the root", () => {
  assert.deepEqual(FILES.filter((file) => !file.includes("/") && !ENTRY_POINTS.includes(file)), []);
});

test("an emulator imports nothing of its driver, so that the two share no mistake", () => {
  const isEmulator = (file) => /^devices\/\w+\/emulator/.test(file);
  const fromEmulators = LOCAL_IMPORTS.filter(({ from }) => isEmulator(from));
  const isOfDriver = (to) =>
    FAMILIES.includes(to.split("/")[1]) && !isEmulator(to) && !/\/(options|types)\.ts$/.test(to);
  assert.ok(fromEmulators.length > 20);
  assert.deepEqual(named(fromEmulators.filter(({ to }) => isOfDriver(to))), []);
});

const PROTOCOLS = CATALOGUE.map(({ family }) => family.protocol).filter((name) =>
  name !== "plug-in"
);

/** The lines of some code that ask which family a profile is of, by its protocol. */
function familyQuestions(code) {
  const name = `["'\`](?:${PROTOCOLS.join("|")})["'\`]`;
  const question = new RegExp([
    `rotocol\\)?\\s*[!=]==?\\s*${name}|${name}\\s*[!=]==?\\s*[\\w.?]*rotocol`,
    `switch \\([\\w.?]*rotocol\\)|\\[[\\w.?]*\\bprotocol\\]|${name}.*includes\\([\\w.?]*rotocol\\)`,
    `rotocol\\.(?:startsWith|includes|match)\\(|familyOf\\([^)]*\\)!? *[!=]==? *[A-Z]`,
  ].join("|"));
  return code.split("\n").filter((line) => question.test(line));
}

test("the search for questions about a family finds them", () => {
  const asking = [
    'if (profile.protocol === "hd44780") draw();',
    'const isUsb = "adafruit" !== lcd.profile.protocol;',
    "switch (protocol) {",
    "const load = LOADERS[profile.protocol];",
    '["hd44780", "adafruit"].includes(model.protocol)',
    "familyOf(profile) === HD44780",
  ];
  const harmless = ['url.protocol === "https:"', 'board === "adafruit"'];
  assert.deepEqual(familyQuestions([...asking, ...harmless].join("\n")), asking);
});

test("no code outside a family's folder asks which family a profile is of", () => {
  const outside = FILES.filter((file) =>
    !FAMILIES.some((name) => file.startsWith(`devices/${name}/`))
  );
  const questions = outside.flatMap((file) =>
    familyQuestions(readFileSync(file, "utf8")).map((line) => `${file}: ${line.trim()}`)
  );
  assert.deepEqual(questions, []);
});

test("native code is never imported statically", () => {
  const isNative = /^(koffi|onoff|i2c-bus|serialport|bun:ffi)/;
  assert.deepEqual(named(IMPORTS.filter(({ to, isStatic }) => isStatic && isNative.test(to))), []);
});

/** A circle among pairs of a node and a node that it imports, as its nodes; empty if none. */
function findCircle(pairs) {
  const targets = new Map();
  for (const [from, to] of pairs) {
    if (from !== to) targets.set(from, [...targets.get(from) ?? [], to]);
  }
  const cleared = new Set();
  const walk = (path) => {
    const node = path.at(-1);
    if (path.indexOf(node) < path.length - 1) return path.slice(path.indexOf(node));
    for (const next of cleared.has(node) ? [] : targets.get(node) ?? []) {
      const circle = walk([...path, next]);
      if (circle) return circle;
    }
    cleared.add(node);
  };
  return [...targets.keys()].map((node) => walk([node])).find(Boolean) ?? [];
}

test("the search for circles finds one", () => {
  assert.deepEqual(findCircle(["ab", "bc", "cd", "db"]), [..."bcdb"]);
});

test("no file imports in a circle, types included", () => {
  assert.deepEqual(findCircle(LOCAL_IMPORTS.map(({ from, to }) => [from, to])), []);
});

test("no folder imports in a circle, with or without its sub-folders", () => {
  for (const depth of [1, 2, 3, Infinity]) {
    const folderOf = (file) => dirname(file).split("/").slice(0, depth).join("/");
    const pairs = LOCAL_IMPORTS.map(({ from, to }) => [folderOf(from), folderOf(to)]);
    assert.deepEqual(findCircle(pairs), []);
  }
});
