import { isBuiltin } from "node:module";
import ts from "typescript";
import { type Member, members, runtimeDependencies } from "../workspace.js";
import { hasLayer, isLibrary, KEEPS_MEMORY, objection, packageName } from "./rules.js";
import { type Import, isTestCode, type ParsedFile, placeOf, readSources } from "./sources.js";
import { fileCircles, folderFaults } from "./structure.js";

const HOST_GLOBALS = ["console", "process", "Buffer"];

/** Every breach of the layering in the workspace at `root`, in manifests and in source, each with its place. */
export function checkLayering(root: string): string[] {
  const scripts = readSources(root, "scripts");
  return [
    ...members(root).flatMap((member) => memberFaults(member, readSources(root, member.folder))),
    ...fileCircles(scripts),
    ...folderFaults(scripts.filter(({ file }) => !isTestCode(file))),
  ];
}

/** Test code must form no circle of files, and is free of the other rules. */
function memberFaults(member: Member, sources: readonly ParsedFile[]): string[] {
  if (!hasLayer(member.folder)) return [`${member.folder}: has no layer in scripts/layering/rules.ts`];
  const product = sources.filter(({ file }) => file.startsWith(`${member.folder}/src/`) && !isTestCode(file));
  return [
    ...manifestFaults(member, product),
    ...product.flatMap((source) => sourceFaults(member, source)),
    ...fileCircles(sources),
    ...folderFaults(product),
  ];
}

function manifestFaults({ folder, manifest }: Member, product: readonly ParsedFile[]): string[] {
  const faults = runtimeDependencies(manifest).flatMap((name) => {
    const reason = objection(folder, name);
    return reason ? [`depends on ${name}, but ${reason}`] : [];
  });
  // Within the workspace the entry resolves to its source, so only a user of the package would meet this fault.
  if (product.some(({ file }) => file === `${folder}/src/internal.ts`) && !manifest.exports?.["./internal"]) {
    faults.push('must list "./internal" under exports, since there is a src/internal.ts');
  }
  return faults.map((fault) => `${folder}/package.json: ${fault}`);
}

function sourceFaults(member: Member, { file, syntax, imports }: ParsedFile): string[] {
  const faults = imports.flatMap((one) => {
    const reason = importObjection(member, one);
    return reason ? [`${one.place}: imports ${one.specifier}, but ${reason}`] : [];
  });
  const visit = (node: ts.Node): void => {
    const report = (fault: string): void => void faults.push(`${placeOf(node)}: ${fault}`);
    if (usesHostGlobal(node)) report(`uses ${node.getText()}, but a library neither prints nor needs Node`);
    if (isModuleVariable(node) && !KEEPS_MEMORY.includes(file))
      report("declares a top-level variable, but a library holds no state");
    ts.forEachChild(node, visit);
  };
  if (isLibrary(member.folder)) visit(syntax);
  return faults;
}

function importObjection({ folder, manifest }: Member, { specifier, target }: Import): string | undefined {
  if (target !== undefined) {
    if (isTestCode(target)) return "that is test code";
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
