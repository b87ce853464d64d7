// Judges the names in the comments of an expansion, from its text and its links alone.
//
//     lead: { id: number; rights: string[] }; // Admin = Account      false: an Account has no `rights`
import ts from "typescript";
import { nodeAt, walk } from "../../src/core/compiler/syntax";

const CAPTION = /^the (props|result) of .*?: /;
const REST = ["…", "{…}"];

/** A comment is undecided where its names do not fix the members or words, as with a mapped type. */
export function judgeComments(program, code, links) {
  const checker = program.getTypeChecker();
  const file = ts.createSourceFile("expansion.ts", code, ts.ScriptTarget.Latest, true);
  const typeNamed = (name) => {
    const [link, namesake] = links.filter((each) => each.name === name);
    const source = link && !namesake ? program.getSourceFile(link.file) : undefined;
    const symbol = source && checker.getSymbolAtLocation(nodeAt(source, link.start));
    return symbol && checker.getDeclaredTypeOfSymbol(symbol);
  };
  const verdicts = { confirmed: 0, wrong: [] };
  for (const { note, line } of notesIn(file)) {
    const claims = split(note.replace(CAPTION, ""), " = ").flatMap((side) => claimOf(checker, side, typeNamed) ?? []);
    if (claims.length === 0) continue;
    if (typesFrom(file, line).some((node) => claims.every((holds) => holds(node)))) verdicts.confirmed++;
    else verdicts.wrong.push(note);
  }
  return verdicts;
}

function notesIn(file) {
  const comments = new Map();
  (function visit(node) {
    for (const { pos, end, kind } of ts.getTrailingCommentRanges(file.text, node.end) ?? [])
      if (kind === ts.SyntaxKind.SingleLineCommentTrivia) comments.set(pos, file.text.slice(pos + "// ".length, end));
    node.getChildren(file).forEach(visit);
  })(file);
  return [...comments]
    .sort(([a], [b]) => a - b)
    .flatMap(([position, text]) =>
      text.split(" · ").map((note) => ({ note, line: file.getLineAndCharacterOfPosition(position).line })),
    );
}

/** Those that start on a line. A union that is broken up starts on the next. After a brace, only what it is part of. */
function typesFrom(file, line) {
  const nodes = [];
  const opensBrace = /\{ \/\/ /.test(file.text.split("\n")[line]);
  walk(file, (node) => {
    const start = ts.isTypeNode(node) ? file.getLineAndCharacterOfPosition(node.getStart()).line : -1;
    if (opensBrace && file.getLineAndCharacterOfPosition(node.end).line === line) return;
    if (start === line || (start === line + 1 && ts.isUnionTypeNode(node))) nodes.push(node);
  });
  return nodes;
}

/** Outside brackets and strings. */
function split(text, separator) {
  const pieces = [""];
  let depth = 0;
  for (const [token] of text.matchAll(/"(?:\\.|[^"\\])*"|=>| [=&|] |[^]/g)) {
    depth += Number(/^[<([{]$/.test(token)) - Number(/^[>)\]}]$/.test(token));
    if (depth === 0 && token === separator) pieces.push("");
    else pieces[pieces.length - 1] += token;
  }
  return pieces;
}

function claimOf(checker, side, typeNamed) {
  const typeOf = (part) => typeNamed(/^([\p{ID_Continue}$]+)(<.*>)?$/u.exec(part)?.[1]);
  const choices = split(side, " | ");
  if (choices.length > 1 || typeOf(side)?.isUnion()) return claimOfWords(checker, choices, typeOf);
  const parts = split(side, " & ");
  const types = parts.filter((part) => !REST.includes(part)).map(typeOf);
  return types.length > 0 && types.every((type) => type && hasFixedKeys(checker, type))
    ? claimOfMembers(checker, types, types.length === parts.length)
    : undefined;
}

function hasFixedKeys(checker, type) {
  if (type.isIntersection()) return type.types.every((part) => hasFixedKeys(checker, part));
  const isList = checker.isArrayType(type) || checker.isTupleType(type);
  // An alias can stand for a class or an interface, which then stays closed.
  const isAlias = type.aliasSymbol && type.objectFlags & ts.ObjectFlags.Reference;
  return type.flags & ts.TypeFlags.Object && !isList && !isAlias && !(type.objectFlags & ts.ObjectFlags.Mapped);
}

function claimOfMembers(checker, types, isWhole) {
  const keys = new Set(types.flatMap((type) => checker.getPropertiesOfType(type).map(({ name }) => name)));
  const unnamed = types.flatMap((type) => [
    ...checker.getIndexInfosOfType(type),
    ...type.getCallSignatures(),
    ...type.getConstructSignatures(),
  ]);
  return (node) => {
    if (ts.isIntersectionTypeNode(node)) return types.length > 1 || types[0].isIntersection();
    if (ts.isTypeReferenceNode(node)) return types.some(({ symbol }) => node.getText().includes(symbol?.name));
    if (ts.isFunctionOrConstructorTypeNode(node)) return keys.size === 0;
    if (!ts.isTypeLiteralNode(node)) return false;
    const named = node.members.filter(({ name }) => name);
    const names = new Set(named.map(({ name }) => (ts.isComputedPropertyName(name) ? name.getText() : name.text)));
    const total = names.size + countedIn(node);
    if (!isWhole) return total >= keys.size;
    const hasStranger = named.some(({ name }) => !ts.isComputedPropertyName(name) && !keys.has(name.text));
    return !hasStranger && keys.size <= total && total <= keys.size + unnamed.length;
  };
}

function countedIn(literal) {
  const remark = /\/\* … ([^*]*)\*\/\s*\}$/.exec(literal.getText())?.[1] ?? "";
  return (remark.match(/\d+/g) ?? []).reduce((sum, amount) => sum + Number(amount), 0);
}

function claimOfWords(checker, choices, typeOf) {
  const isWord = (type) =>
    type.flags & (ts.TypeFlags.Primitive | ts.TypeFlags.Void) && !(type.flags & ts.TypeFlags.EnumLike);
  const named = choices.map(typeOf).filter(Boolean);
  const parts = named.flatMap((type) => (type.isUnion() ? type.types : [type]));
  const others = choices.filter((choice) => !typeOf(choice));
  if (named.length === 0 || !parts.every(isWord) || others.some((other) => /^[A-Z_$]/.test(other))) return undefined;
  const wordsOf = (texts) => texts.flatMap((text) => (text === "boolean" ? ["false", "true"] : text));
  const claimed = wordsOf([...parts.map((part) => checker.typeToString(part)), ...others]);
  return (node) => {
    // A part of a union is no type of its own on the screen.
    if (ts.isUnionTypeNode(node.parent)) return false;
    const shown = wordsOf((ts.isUnionTypeNode(node) ? node.types : [node]).map((each) => each.getText()));
    const isCut = /^\s*\/\* …/.test(node.getSourceFile().text.slice(node.end));
    const explains = claimed.includes("…") || shown.every((word) => claimed.includes(word));
    return explains && (isCut || claimed.every((word) => word === "…" || shown.includes(word)));
  };
}
