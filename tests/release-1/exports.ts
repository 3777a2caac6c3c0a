import ts from "typescript";

const flagsOf = (symbol) => (symbol.valueDeclaration ? ts.getCombinedModifierFlags(symbol.valueDeclaration) : 0);

/** A type's public members that are not the language's own, or the strings that it allows. Each case of a union counts. */
function membersOf(type, program) {
  const checker = program.getTypeChecker();
  if (type.isUnion()) return type.types.flatMap((one) => membersOf(one, program));
  if (type.isStringLiteral()) return [`'${type.value}'`];
  if (!(type.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection)) || checker.isArrayLikeType(type)) return [];
  const isBuiltIn = (declaration) => program.isSourceFileDefaultLibrary(declaration.getSourceFile());
  const isPublic = (member) =>
    !(flagsOf(member) & ts.ModifierFlags.NonPublicAccessibilityModifier) && !member.declarations?.some(isBuiltIn);
  return type
    .getProperties()
    .filter(isPublic)
    .map(({ name }) => name);
}

/** For each entry file, its exports by name: `(value)` or `(type)` or both, and then the members of a type or a class. */
export function exportsOf(entries, compilerOptions) {
  const program = ts.createProgram(entries, compilerOptions);
  const checker = program.getTypeChecker();
  const describe = (exported) => {
    const symbol = exported.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported;
    const isType = symbol.flags & ts.SymbolFlags.Type;
    const members = isType ? membersOf(checker.getDeclaredTypeOfSymbol(symbol), program) : [];
    return [
      ...(symbol.flags & ts.SymbolFlags.Value ? ["(value)"] : []),
      ...(isType ? ["(type)"] : []),
      ...new Set(members),
    ];
  };
  return entries.map((entry) => {
    const symbols = checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(entry)));
    return Object.fromEntries(symbols.map((symbol) => [symbol.name, describe(symbol)]));
  });
}
