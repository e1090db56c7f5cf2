import ts from "typescript";
import { CLI, MODULES } from "./manifest.ts";

/** Compiles the source with tsc into ES modules and declarations, as dnt does for a release. */
export function compile(outDir: string): void {
  const program = ts.createProgram([...Object.values(MODULES), CLI], {
    target: ts.ScriptTarget.ES2022,
    module: ts.ModuleKind.ESNext,
    moduleResolution: ts.ModuleResolutionKind.Bundler,
    lib: ["lib.esnext.d.ts"],
    types: ["node"],
    strict: true,
    noCheck: true,
    verbatimModuleSyntax: true,
    declaration: true,
    rootDir: ".",
    outDir,
  });
  const transformers = { after: [importJavaScript], afterDeclarations: [importJavaScript] };
  const { diagnostics } = program.emit(undefined, undefined, undefined, false, transformers);
  if (diagnostics.length > 0) {
    throw new Error(ts.formatDiagnostics(diagnostics, ts.createCompilerHost({})));
  }
}

/**
 * Turns an import of `./mod.ts` into one of `./mod.js`. tsc's own option for this leaves out
 * declarations, and changes the path of a user's plug-in at run time.
 */
function importJavaScript(context: ts.TransformationContext): <T extends ts.Node>(file: T) => T {
  const visit = (node: ts.Node, parent: ts.Node): ts.Node => {
    if (!ts.isStringLiteral(node)) {
      return ts.visitEachChild(node, (each) => visit(each, node), context);
    }
    const isImport = ts.isImportDeclaration(parent) || ts.isExportDeclaration(parent) ||
      ts.isLiteralTypeNode(parent) ||
      ts.isCallExpression(parent) && parent.expression.kind === ts.SyntaxKind.ImportKeyword;
    if (!isImport || !node.text.startsWith(".") || !node.text.endsWith(".ts")) return node;
    return ts.factory.createStringLiteral(`${node.text.slice(0, -".ts".length)}.js`);
  };
  return (file) => visit(file, file) as typeof file;
}
