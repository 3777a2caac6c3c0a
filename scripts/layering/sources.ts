import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join, posix } from "node:path";
import ts from "typescript";

export interface Import {
  specifier: string;
  /** The file and line of the import. */
  place: string;
  /** For a relative import, the path that it names. */
  target: string | undefined;
}

/** Every path is from the workspace's root. */
export interface ParsedFile {
  file: string;
  syntax: ts.SourceFile;
  /** Those of types alone and dynamic ones too. */
  imports: Import[];
}

const TEST_CODE = /\.test\.[jt]sx?$|(^|\/)testing\//;
const GENERATED = /^(node_modules|dist|\..*)$/;

export function isTestCode(path: string): boolean {
  return TEST_CODE.test(path);
}

export function placeOf(node: ts.Node): string {
  const syntax = node.getSourceFile();
  return `${syntax.fileName}:${syntax.getLineAndCharacterOfPosition(node.getStart()).line + 1}`;
}

/** All the code under `folder`, tests included. */
export function readSources(root: string, folder: string): ParsedFile[] {
  return readdirSync(join(root, folder), { withFileTypes: true }).flatMap((entry) => {
    const path = `${folder}/${entry.name}`;
    if (entry.isDirectory()) return GENERATED.test(entry.name) ? [] : readSources(root, path);
    return /\.[jt]sx?$/.test(path) ? readSource(root, path) : [];
  });
}

function readSource(root: string, file: string): ParsedFile {
  const syntax = ts.createSourceFile(file, readFileSync(join(root, file), "utf8"), ts.ScriptTarget.Latest, true);
  const imports: Import[] = [];
  const visit = (node: ts.Node): void => {
    if (ts.isStringLiteralLike(node) && namesModule(node)) {
      const { text: specifier } = node;
      const target = specifier.startsWith(".") ? resolve(root, posix.join(posix.dirname(file), specifier)) : undefined;
      imports.push({ specifier, place: placeOf(node), target });
    }
    ts.forEachChild(node, visit);
  };
  visit(syntax);
  return { file, syntax, imports };
}

function namesModule({ parent }: ts.StringLiteralLike): boolean {
  if (ts.isCallExpression(parent)) return ["import", "require"].includes(parent.expression.getText());
  if (ts.isLiteralTypeNode(parent)) return ts.isImportTypeNode(parent.parent);
  return ts.isImportDeclaration(parent) || ts.isExportDeclaration(parent) || ts.isExternalModuleReference(parent);
}

/** As the compiler does: `a.js` and `a` stand for `a.ts` or `a.tsx`, and a folder for its index. */
function resolve(root: string, path: string): string {
  const stem = path.replace(/\.jsx?$|\/$/, "");
  return [`${stem}.ts`, `${stem}.tsx`, `${stem}/index.ts`].find((file) => existsSync(join(root, file))) ?? path;
}
