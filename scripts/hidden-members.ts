/*
 * A bundler cannot shorten the names of class members, since it does not know who reads them. The build of a library
 * can: a member that its types do not let a caller reach is read by nobody else.
 */
import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import ts from "typescript";

/** Matches the class members of the package in the current folder that are of no use outside it. */
export function hiddenMembers(entries: readonly string[]): RegExp {
  const { options } = ts.parseJsonConfigFileContent(
    ts.readConfigFile("tsconfig.json", ts.sys.readFile).config,
    ts.sys,
    process.cwd(),
  );
  const program = ts.createProgram(
    entries.map((entry) => resolve(entry)),
    options,
  );
  const checker = program.getTypeChecker();
  const members = new Set<string>();
  const kept = new Set<string>();
  const seen = new Set<ts.Type>();

  const keepType = (type: ts.Type): void => {
    if (seen.has(type)) return;
    seen.add(type);
    if (type.isUnionOrIntersection()) type.types.forEach(keepType);
    for (const argument of checker.getTypeArguments(type as ts.TypeReference) ?? []) keepType(argument);
    if (type.symbol?.declarations?.some((node) => program.isSourceFileDefaultLibrary(node.getSourceFile()))) return;
    for (const signature of [...type.getCallSignatures(), ...type.getConstructSignatures()]) {
      keepType(signature.getReturnType());
      // A caller can pass an instance only of a class that it reaches in some other way.
      const parameters = signature.parameters.map((parameter) => checker.getTypeOfSymbol(parameter));
      for (const part of parameters.flatMap((each) => (each.isUnion() ? each.types : each))) {
        if (!part.isClass()) keepType(part);
      }
    }
    for (const property of type.getProperties()) {
      if (property.valueDeclaration && isPrivate(property.valueDeclaration)) continue;
      kept.add(property.name);
      keepType(checker.getTypeOfSymbol(property));
    }
  };

  const visit = (node: ts.Node): void => {
    const isMember = ts.isClassElement(node) || ts.isParameterPropertyDeclaration(node, node.parent);
    if (isMember && node.name && ts.isIdentifier(node.name)) members.add(node.name.text);
    // A name in quotes is not shortened. To serve as a key, it must occur in a type or in brackets.
    const isKey = ts.isLiteralTypeNode(node.parent) || ts.isElementAccessExpression(node.parent);
    if (isKey && ts.isStringLiteral(node)) kept.add(node.text);
    ts.forEachChild(node, visit);
  };

  for (const file of program.getSourceFiles()) {
    const path = resolve(file.fileName);
    const isOwn = path.startsWith(`${resolve("src")}/`);
    if (isOwn) ts.forEachChild(file, visit);
    if (program.isSourceFileDefaultLibrary(file)) {
      for (const [, name] of readFileSync(path, "utf8").matchAll(/^\s+(?:readonly )?(\w+)[?(<:]/gm)) kept.add(name);
    } else if (isOwn ? entries.some((entry) => resolve(entry) === path) : /\/index(\.d)?\.ts$/.test(path)) {
      const module = checker.getSymbolAtLocation(file);
      for (const alias of module ? checker.getExportsOfModule(module) : []) {
        const symbol = alias.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(alias) : alias;
        kept.add(alias.name);
        keepType(checker.getDeclaredTypeOfSymbol(symbol));
        if (symbol.valueDeclaration) keepType(checker.getTypeOfSymbol(symbol));
      }
    }
  }
  return new RegExp(`^(${[...members].filter((name) => !kept.has(name)).join("|")})$`);
}

function isPrivate(declaration: ts.Declaration): boolean {
  return (ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Private) !== 0;
}
