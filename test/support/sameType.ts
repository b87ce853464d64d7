// Has TypeScript 6 say whether two types are the same. Assignability alone would miss `any`, `readonly` and `?`.
import ts from "typescript";

export function differenceBetween(checker, a, b, path = "", seen = new Set()) {
  const key = `${a.id} ${b.id}`;
  if (a === b || seen.has(key)) return undefined;
  seen.add(key);
  const show = (type) => checker.typeToString(type);
  const mismatch = () => `${path || "the type"}: ${show(a)} against ${show(b)}`;
  if ((a.flags | b.flags) & ts.TypeFlags.Any) return a.flags & b.flags & ts.TypeFlags.Any ? undefined : mismatch();
  if (!checker.isTypeAssignableTo(a, b) || !checker.isTypeAssignableTo(b, a)) return mismatch();
  if (path.length > 60 || !(a.flags & ts.TypeFlags.StructuredType)) return undefined;

  const compare = (x, y, step) => differenceBetween(checker, x, y, path + step, seen);
  if (a.isUnion() || b.isUnion()) {
    const [ours, theirs] = [a, b].map((type) => (type.isUnion() ? type.types : [type]));
    const isMatched = (x) =>
      theirs.includes(x) || theirs.some((y) => !differenceBetween(checker, x, y, `${path}|`, new Set(seen)));
    return ours.every((x) => isMatched(x) || checker.isTypeAssignableTo(x, checker.getNeverType()))
      ? undefined
      : mismatch();
  }
  if (a.target?.typeParameters && a.target === b.target) {
    const [ours, theirs] = [a, b].map((type) => checker.getTypeArguments(type));
    return firstOf(a.target.typeParameters, (_, index) => compare(ours[index], theirs[index], `<${index}>`));
  }
  // The members of a type that waits for an argument are only those of its constraint.
  if (a.isIntersection() && a.types.some(({ flags }) => flags & ts.TypeFlags.Instantiable)) return undefined;
  const theirs = new Map(checker.getPropertiesOfType(b).map((property) => [property.escapedName, property]));
  const counts = (type) =>
    [checker.getPropertiesOfType(type), checker.getIndexInfosOfType(type), type.getCallSignatures()]
      .map(({ length }) => length)
      .join();
  if (counts(a) !== counts(b)) return `${mismatch()} (other members)`;
  return firstOf(checker.getPropertiesOfType(a), (property) => {
    const other = theirs.get(property.escapedName);
    if (!other || modifiersOf(property) !== modifiersOf(other)) return `${path}.${property.name}: other modifiers`;
    return compare(checker.getTypeOfSymbol(property), checker.getTypeOfSymbol(other), `.${property.name}`);
  });
}

function firstOf(items, find) {
  return items.reduce((found, item, index) => found ?? find(item, index), undefined);
}

function modifiersOf(property) {
  const isGetterOnly = (property.flags & ts.SymbolFlags.Accessor) === ts.SymbolFlags.GetAccessor;
  const isDeclaredSo = ts.getDeclarationModifierFlagsFromSymbol(property) & ts.ModifierFlags.Readonly;
  const isReadonly = isGetterOnly || isDeclaredSo || ts.getCheckFlags(property) & ts.CheckFlags.Readonly;
  return `${isReadonly ? "readonly" : ""}${property.flags & ts.SymbolFlags.Optional ? "?" : ""}`;
}
