// Takes merged declarations away, and points their uses at the generic that replaces them.
import type ts from "typescript";
import { isIdentifier, lineEndOf } from "../base/text";
import { isPlainScript, type Compiler } from "../compiler/compiler";
import {
  ancestorsOf,
  CLASSES,
  FUNCTIONS,
  hasModifier,
  isInside,
  isModule,
  typeParametersOf,
  wholeName,
  type Syntax,
} from "../compiler/syntax";
import { each, type Task } from "../compiler/task";
import {
  addTypeArguments,
  identifiersNamed,
  importersOf,
  insertionIn,
  referencesTo,
  removal,
  replacement,
  type Draft,
} from "../rewrite";
import { isValueUse, TOO_MANY_USES, treeAt, type Use } from "./keepTypes";
import { removeTwins } from "./removeTwins";
import type { Twin } from "./twins";

export interface Moved {
  name: string;
  edits: Draft[];
  /** The uses of functions, which may not need their type arguments. */
  calls: Use[];
}

const RESERVED =
  /^(break|case|catch|class|continue|default|delete|do|export|extends|for|if|import|in|new|return|switch|throw|try|void|while|with)$/;

/** Or the reason why they cannot be moved. The first twin becomes the generic. */
export function* moveUses(
  compiler: Compiler,
  twins: readonly Twin[],
  typeArguments: readonly ts.Node[][],
): Task<Moved | string> {
  const { syntax } = compiler;
  const { is } = syntax;
  const home = twins[0]!.statement.getSourceFile();
  const found = yield* each(twins, ({ name }) => referencesTo(compiler, name.parent));
  if (found.some(({ isComplete }) => !isComplete)) return TOO_MANY_USES;
  const all = found.flatMap(({ nodes }, index) =>
    nodes.map((name) => ({ name, twin: twins[index]!, typeArguments: typeArguments[index]! })),
  );
  const uses = all.filter(({ name, twin }) => !isInside(name, twin.statement));
  const telling = uses.find(({ name }) => tellsApart(syntax, wholeName(syntax, name)));
  if (telling)
    return `${telling.name.getText()} is used as an object of its own, so merging would change what the code does.`;
  const handedOn = uses.filter(({ name }) => isHandedOn(syntax, wholeName(syntax, name)));
  if (new Set(handedOn.map(({ twin }) => twin)).size > 1)
    return "More than one of them is handed on as a value, and whoever gets them could no longer tell them apart.";
  if (uses.some(({ name }) => twins.some(({ statement }) => isInside(name, statement)))) return "They use each other.";

  const name = yield* freeName(compiler, twins, [home, ...new Set(uses.map((use) => use.name.getSourceFile()))]);
  const isExported = ({ statement }: Twin): boolean => hasModifier(syntax, statement, "ExportKeyword");
  const imports = twins.some(isExported)
    ? yield* directImportsOf(compiler, twins)
    : new Map<ts.SourceFile, ts.ImportSpecifier[]>();
  const isMovable = ({ name: use }: Use): boolean => {
    const file = use.getSourceFile();
    const isImported =
      imports.get(file)?.some((each) => each.name.text === use.getText()) && wholeName(syntax, use) === use;
    return (file === home || !isModule(home) || !!isImported) && !is(use.parent, "ExportSpecifier", "ExportAssignment");
  };
  const stays = new Set(uses.filter((use) => !isMovable(use)).map((use) => use.name.getSourceFile()));
  const moved = uses.filter(
    (use) => isMovable(use) && (use.name.getSourceFile() === home || !stays.has(use.name.getSourceFile())),
  );

  const edits: Draft[] = [];
  const calls: Use[] = [];
  for (const use of moved) {
    const { parent } = use.name;
    const isShorthand = is(parent, "ShorthandPropertyAssignment");
    edits.push(replacement(use.name, isShorthand ? `${use.name.getText()}: ${name}` : name));
    if (is(parent, "JsxOpeningElement")) edits.push(replacement(parent.parent.closingElement.tagName, name));
    const written = isShorthand ? [] : (parent as ts.TypeReferenceNode).typeArguments;
    if (!isShorthand && is(use.twin.host, ...FUNCTIONS)) calls.push(use);
    else
      edits.push(
        addTypeArguments(use.name, written, yield* each(use.typeArguments, (node) => treeAt(compiler, node, use.name))),
      );
  }
  for (const [file, specifiers] of imports)
    if (moved.some((use) => use.name.getSourceFile() === file)) edits.push(...replaceImports(specifiers, name));

  const livesOn = (twin: Twin): boolean =>
    isExported(twin) || uses.some((use) => use.twin === twin && !moved.includes(use));
  const aliases = twins.map((twin, index) =>
    livesOn(twin) ? aliasFor(syntax, twin, name, typeArguments[index]!) : "",
  );
  edits.push(...removeTwins(syntax, twins, aliases));
  if (twins.some(isExported) && !isExported(twins[0]!))
    edits.push(insertionIn(twins[0]!.statement, twins[0]!.statement.getStart(), "export "));
  return { name, edits, calls };
}

/** `x instanceof A`, `f === g`, `f.name` and `f.cache = …`. */
function tellsApart({ is }: Syntax, use: ts.Node): boolean {
  const { parent } = use;
  if (is(parent, "PropertyAccessExpression")) return !/^(call|apply|bind)$/.test(parent.name.text);
  return is(parent, "BinaryExpression") && (parent.left === use || !is(parent.operatorToken, "EqualsToken"));
}

/** As a listener or a key, say. So is a component that is rendered on a condition: its state is kept by its identity. */
function isHandedOn(syntax: Syntax, use: ts.Node): boolean {
  const { is } = syntax;
  if (is(use.parent, "JsxOpeningElement", "JsxSelfClosingElement"))
    return ancestorsOf(use).some(
      (outer) =>
        is(outer, "ConditionalExpression", "IfStatement", "SwitchStatement") ||
        (is(outer, "Block") && outer.statements.some((each) => is(each, "IfStatement"))),
    );
  return isValueUse(syntax, use);
}

/** The words that the names begin and end with: `getUserById` and `getOrderById` give `getById`. */
function* freeName(compiler: Compiler, twins: readonly Twin[], files: readonly ts.SourceFile[]): Task<string> {
  const lists = twins.map(({ name }) => name.text.split(/(?<=[a-z\d])(?=[A-Z])|(?=_)/));
  const shortest = Math.min(...lists.map(({ length }) => length));
  let [head, tail] = [0, 0];
  while (head < shortest && new Set(lists.map((words) => words[head])).size === 1) head++;
  while (head + tail < shortest && new Set(lists.map((words) => words.at(-tail - 1))).size === 1) tail++;
  const common = [...lists[0]!.slice(0, head), ...lists[0]!.slice(lists[0]!.length - tail)].join("").replace(/^_/, "");
  const capital = common.charAt(0).toUpperCase() + common.slice(1);
  const isCapital = /^[A-Z]/.test(twins[0]!.name.text);
  const plain = isCapital ? capital : common.charAt(0).toLowerCase() + common.slice(1);
  for (let index = 0; ; index++) {
    const name =
      [plain, isCapital ? `Generic${capital}` : common ? `${plain}Item` : "generic"][index] ??
      `${plain || "Generic"}${index}`;
    const isUsed = (file: ts.SourceFile): boolean =>
      identifiersNamed(compiler.syntax, file, name).some(
        (node) =>
          wholeName(compiler.syntax, node) === node &&
          !compiler.syntax.is(node.parent, "PropertyAssignment", "PropertySignature", "MethodDeclaration"),
      );
    if (!isIdentifier(name) || RESERVED.test(name) || files.some(isUsed)) continue;
    const meanings = yield* each(["Type", "Value"] as const, (meaning) =>
      compiler.resolveName(name, files[0]!, meaning),
    );
    if (!meanings.some(Boolean)) return name;
  }
}

/** By file, where one declaration imports the twins by their own names, straight from their module. */
function* directImportsOf(compiler: Compiler, twins: readonly Twin[]): Task<Map<ts.SourceFile, ts.ImportSpecifier[]>> {
  const { is } = compiler.syntax;
  const imports = new Map<ts.SourceFile, ts.ImportSpecifier[]>();
  for (const { file, specifier } of yield* importersOf(compiler, twins[0]!.statement.getSourceFile().fileName)) {
    const bindings = is(specifier.parent, "ImportDeclaration")
      ? specifier.parent.importClause?.namedBindings
      : undefined;
    const own = is(bindings, "NamedImports")
      ? bindings.elements.filter((each) => !each.propertyName && twins.some(({ name }) => name.text === each.name.text))
      : [];
    if (own.length > 0 && !imports.has(file) && isPlainScript(file.fileName)) imports.set(file, own);
  }
  return imports;
}

function replaceImports(specifiers: readonly ts.ImportSpecifier[], name: string): Draft[] {
  const [first, ...others] = specifiers as [ts.ImportSpecifier];
  const removals = (others as ts.ImportSpecifier[]).map((each) => {
    const previous = each.parent.elements[each.parent.elements.indexOf(each) - 1]!;
    return removal(each, { start: previous.end, end: each.end });
  });
  // A class that one of them imports as a type is needed as a value by another.
  const isType = specifiers.every((each) => each.getText().startsWith("type "));
  return [replacement(first, isType ? `type ${name}` : name), ...removals];
}

function aliasFor(
  syntax: Syntax,
  { statement, name, host }: Twin,
  generic: string,
  typeArguments: readonly ts.Node[],
): string {
  const { text } = statement.getSourceFile();
  const own = typeParametersOf(host);
  const head = own.length > 0 ? `<${own.map((each) => each.getText()).join(", ")}>` : "";
  const list = [...own.map((each) => each.name), ...typeArguments].map((node) => node.getText()).join(", ");
  const [prefix, end] = [
    hasModifier(syntax, statement, "ExportKeyword") ? "export " : "",
    text.includes(";") || !/^(import|const|let) /m.test(text) ? ";" : "",
  ];
  const type = `${prefix}type ${name.text}${head} = ${generic}<${list}>${end}`;
  const value = `${prefix}const ${name.text} = ${generic}${own.length > 0 ? "" : `<${list}>`}${end}`;
  return syntax.is(host, ...FUNCTIONS) ? value : syntax.is(host, ...CLASSES) ? value + lineEndOf(text) + type : type;
}
