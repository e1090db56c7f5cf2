// Writes docs/api.md from the doc comments of all that the entry points export.
// usage: api_reference.ts [FILE]
import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { posix } from "node:path";
import process from "node:process";
import ts from "typescript";
import { MODULES, PACKAGE } from "./package/manifest.ts";

const program = ts.createProgram(Object.values(MODULES), {
  target: ts.ScriptTarget.ES2022,
  module: ts.ModuleKind.NodeNext,
  allowImportingTsExtensions: true,
  noEmit: true,
  types: [],
});
const checker = program.getTypeChecker();

/** The text of a doc comment as Markdown. Examples are indented, since they are not whole programs. */
function markdown(comment: string): string {
  return comment.replace(/^\/\*\*|\*\/$/g, "").replace(/^ *\* ?/gm, "")
    .replace(/^@(module|example)\b.*/gm, "")
    .replace(/\{@link(?:code)? ([^}]+)\}/g, "`$1`")
    .replace(/^```\w*\n([^]*?)^```/gm, (_, code: string) => code.replace(/^(?=.)/gm, "    "))
    .trim();
}

function docOf(node: ts.Node): string {
  const comment = ts.getJSDocCommentsAndTags(node).findLast(ts.isJSDoc);
  return comment ? markdown(comment.getText()) : "";
}

/** A declaration on one line, without its comments, body, members or value. */
function signatureOf(node: ts.Node): string {
  const { body, initializer } = node as { body?: ts.Node; initializer?: ts.Node };
  const hasMembers = ts.isInterfaceDeclaration(node) || ts.isClassDeclaration(node);
  const end = hasMembers ? node.members.pos - 1 : (body ?? initializer)?.getStart() ?? node.end;
  const text = node.getSourceFile().text.slice(node.getStart(), end)
    .replace(/\/\*[^]*?\*\/|(?<=\s)\/\/.*/g, "")
    .replace(/\b(export|async|override|readonly(?= \w+\??:)) /g, "")
    .replace(/\s+/g, " ")
    .replace(/(?<=[(<[]) |,? (?=[)\]])|,? (?=>[,;)]|>$)|, (?=>)|(?<=[=:] )[|&] |;(?= })/g, "")
    .replace(/[ =;]+$/, "");
  const line = ts.isVariableDeclaration(node) ? `const ${text}` : text;
  return line.includes("`") ? `\`\` ${line} \`\`` : `\`${line}\``;
}

/** The documented members of a class, an interface, or the object types inside a type. */
function membersOf(node: ts.Node): ts.Node[] {
  if (
    ts.isInterfaceDeclaration(node) || ts.isClassDeclaration(node) || ts.isTypeLiteralNode(node)
  ) {
    return [...node.members].filter((member) =>
      !member.name || !ts.isPrivateIdentifier(member.name)
    );
  }
  if (ts.isTypeAliasDeclaration(node)) return membersOf(node.type).filter(docOf);
  const isCombined = ts.isIntersectionTypeNode(node) || ts.isUnionTypeNode(node);
  return isCombined ? node.types.flatMap(membersOf) : [];
}

function describeDeclaration(node: ts.Node): string {
  const members = membersOf(node).map((member) => {
    const doc = docOf(member).replace(/\n(?=.)/g, "\n  ");
    return `- ${signatureOf(member)}${doc && `: ${doc}`}`;
  });
  return [signatureOf(node), docOf(node), members.join("\n")].join("\n\n");
}

const described = new Map<ts.Symbol, string>();

function describeExport(exported: ts.Symbol, importPath: string): string {
  const isAlias = exported.flags & ts.SymbolFlags.Alias;
  const symbol = isAlias ? checker.getAliasedSymbol(exported) : exported;
  const heading = `### ${exported.name}`;
  if (described.has(symbol)) return `${heading}\n\nThe same as in \`${described.get(symbol)}\`.`;
  described.set(symbol, importPath);
  const all = symbol.declarations ?? [];
  // Of an overloaded function, users see only the overloads.
  const overloads = all.filter((node) => ts.isFunctionDeclaration(node) && !node.body);
  return [heading, ...(overloads.length > 0 ? overloads : all).map(describeDeclaration)].join(
    "\n\n",
  );
}

const entryPoints = Object.entries(MODULES).map(([name, path]) => {
  const file = program.getSourceFile(path)!;
  const importPath = posix.join(PACKAGE.name, name);
  const intro = markdown(/^\/\*\*[^]*?\*\//.exec(file.text)?.[0] ?? "");
  const exports = checker.getExportsOfModule(checker.getSymbolAtLocation(file)!)
    .toSorted((a, b) => a.declarations![0].pos - b.declarations![0].pos);
  const sections = exports.map((symbol) => describeExport(symbol, importPath));
  return {
    link: `- [\`${importPath}\`](#${importPath.replace("/", "")})`,
    text: [`## ${importPath}`, intro, ...sections].join("\n\n"),
  };
});

const page = [
  "# API reference",
  "`npm run api` makes this page from the doc comments. To change it, change them.",
  entryPoints.map(({ link }) => link).join("\n"),
  ...entryPoints.map(({ text }) => text),
].join("\n\n");
writeFileSync(
  process.argv[2] ?? "docs/api.md",
  execFileSync("deno", ["fmt", "--ext=md", "-"], { input: page }),
);
