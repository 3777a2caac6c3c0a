import { readdirSync, readFileSync } from "node:fs";
import { isBuiltin } from "node:module";
import { join, posix, sep } from "node:path";
import ts from "typescript";
import { type Member, members, runtimeDependencies } from "../workspace.js";
import { hasLayer, isLibrary, objection, packageName } from "./rules.js";

const TEST_CODE = /\.test\.[jt]sx?$|(^|\/)testing\//;
const HOST_GLOBALS = ["console", "process", "Buffer"];

/** Every breach of the layering in the workspace at `root`, in manifests and in source, each with its place. */
export function checkLayering(root: string): string[] {
  return members(root).flatMap((member) => {
    if (!hasLayer(member.folder)) return [`${member.folder}: has no layer in scripts/layering/rules.ts`];
    return [
      ...manifestFaults(member),
      ...productFiles(root, member).flatMap((file) =>
        sourceFaults(member, file, readFileSync(join(root, file), "utf8")),
      ),
    ];
  });
}

function productFiles(root: string, { folder }: Member): string[] {
  return readdirSync(join(root, folder, "src"), { recursive: true, encoding: "utf8" })
    .map((file) => `${folder}/src/${file.replaceAll(sep, "/")}`)
    .filter((file) => /\.[jt]sx?$/.test(file) && !TEST_CODE.test(file));
}

function manifestFaults({ folder, manifest }: Member): string[] {
  return runtimeDependencies(manifest).flatMap((name) => {
    const reason = objection(folder, name);
    return reason ? [`${folder}/package.json: depends on ${name}, but ${reason}`] : [];
  });
}

function sourceFaults(member: Member, file: string, text: string): string[] {
  const source = ts.createSourceFile(file, text, ts.ScriptTarget.Latest, true);
  const faults: string[] = [];
  const report = (position: number, fault: string): void => {
    faults.push(`${file}:${source.getLineAndCharacterOfPosition(position).line + 1}: ${fault}`);
  };
  for (const { fileName, pos } of ts.preProcessFile(text, true, true).importedFiles) {
    const reason = importObjection(member, file, fileName);
    if (reason) report(pos, `imports ${fileName}, but ${reason}`);
  }
  const visit = (node: ts.Node): void => {
    if (usesHostGlobal(node))
      report(node.getStart(), `uses ${node.getText()}, but a library neither prints nor needs Node`);
    if (isModuleVariable(node)) report(node.getStart(), "declares a top-level variable, but a library holds no state");
    ts.forEachChild(node, visit);
  };
  if (isLibrary(member.folder)) visit(source);
  return faults;
}

function importObjection({ folder, manifest }: Member, file: string, specifier: string): string | undefined {
  if (specifier.startsWith(".")) {
    const target = posix.join(posix.dirname(file), specifier);
    if (TEST_CODE.test(target)) return "that is test code";
    const isInside = target.startsWith(`${folder}/`) || target.startsWith("examples/");
    return isInside ? undefined : "another package is reached by its name alone";
  }
  // An app is bundled, so it may import its development dependencies too.
  const isDeclared =
    !isLibrary(folder) || isBuiltin(specifier) || runtimeDependencies(manifest).includes(packageName(specifier));
  return objection(folder, specifier) ?? (isDeclared ? undefined : "package.json does not list it as a dependency");
}

function usesHostGlobal(node: ts.Node): boolean {
  return (
    ts.isPropertyAccessExpression(node) && HOST_GLOBALS.includes(node.expression.getText().replace("globalThis.", ""))
  );
}

function isModuleVariable(node: ts.Node): boolean {
  return (
    ts.isVariableStatement(node) && ts.isSourceFile(node.parent) && !(node.declarationList.flags & ts.NodeFlags.Const)
  );
}
