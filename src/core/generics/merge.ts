// Makes one generic of declarations that differ only in types and local names.
//
//     interface UserReply { data: User }   interface OrderReply { data: Order }   ->   interface Reply<T> { data: T }
import type ts from "typescript";
import { movePosition } from "../base/edits";
import { append } from "../base/groups";
import type { Compiler } from "../compiler/compiler";
import {
  contains,
  FUNCTIONS,
  isInside,
  referenceOf,
  statementOf,
  typeParametersOf,
  type Syntax,
} from "../compiler/syntax";
import { each, wait, type Task } from "../compiler/task";
import { findLinks, siteAt, type Group } from "../flow";
import {
  addTypeArguments,
  commandAllowance,
  createWriter,
  declareTypeParameters,
  firstSound,
  freeParameterName,
  identifiersNamed,
  insertionIn,
  reference,
  replacement,
  union,
  writeDrafts,
  writtenTree,
  type Draft,
  type Offer,
  type Refactored,
  type Refactoring,
} from "../rewrite";
import { constraintsFor } from "./constraints";
import { keepTypes, TOO_MANY_USES } from "./keepTypes";
import { moveUses } from "./moveUses";
import { differencesOf, outlineOf, twinAt, twinsOf, type Twin } from "./twins";

export const merge: Refactoring = { kind: "merge", offer, perform };

const MAX_PARAMETERS = 4;
const NAMES_IN_TITLE = 3;
const NO_TWIN = "No other declaration in this file differs from this one only in types and local names.";

function twinUnder(syntax: Syntax, node: ts.Node): Twin | undefined {
  const statement = statementOf(node);
  const twin = statement && twinAt(syntax, statement);
  return twin && (node === twin.name || node === statement) ? twin : undefined;
}

function offer({ syntax }: Compiler, node: ts.Node): Task<Offer | undefined> {
  const twin = twinUnder(syntax, node);
  if (!twin) return wait(undefined);
  const names = twinsOf(syntax, twin, NAMES_IN_TITLE + 1).map(({ name }) => name.text);
  if (names.length < 2) return wait({ title: `Merge ${names[0]!} with its twins`, reason: NO_TWIN });
  const last = names.length > NAMES_IN_TITLE ? "others" : names.pop()!;
  return wait({ title: `Merge ${names.slice(0, NAMES_IN_TITLE).join(", ")} and ${last} into one generic` });
}

function* perform(compiler: Compiler, node: ts.Node): Task<Refactored> {
  const { syntax } = compiler;
  const clicked = twinUnder(syntax, node);
  const twins = clicked ? twinsOf(syntax, clicked) : [];
  if (twins.length < 2) return { reason: NO_TWIN };
  const [first] = twins as [Twin];
  const places = new Map<string, ts.Node[][]>();
  for (const nodes of differencesOf(syntax, twins))
    append(places, nodes.map((each) => each.getText().replace(/\s/g, "")).join("\0"), nodes);
  const parameters = [...places.values()];
  if (parameters.length === 0) return { reason: NO_TWIN };
  if (parameters.length > MAX_PARAMETERS)
    return { reason: `They differ in ${parameters.length} types, which is too many for one generic.` };
  const obstacle = yield* obstacleAmong(compiler, twins);
  if (obstacle) return { reason: obstacle };

  const typeArguments = twins.map((_, index) => parameters.map(([nodes]) => nodes![index]!));
  const moved = yield* moveUses(compiler, twins, typeArguments);
  if (typeof moved === "string") return { reason: moved };
  const names: string[] = [];
  while (names.length < parameters.length) names.push(yield* freeParameterName(compiler, [first.host], names));
  const sites = parameters.map((all) => all.map(([own]) => own!));
  const links = yield* findLinks(
    compiler,
    [first.host],
    sites.flat().map((site) => siteAt(syntax, site)),
    { followsAll: true },
  );
  const nameOfGroup = (group: Group): string | undefined =>
    names[sites.findIndex((own) => own.some((site) => links.graph.variables.get(site)!.group === group))];
  const groups = new Set(sites.flat().map((site) => links.graph.variables.get(site)!.group));
  const writer = createWriter(links, first.host, groups, (group) => reference(nameOfGroup(group) ?? "unknown"));
  const choices = yield* each(sites, function* (own, index) {
    return [
      ...(yield* constraintsFor(writer, own)),
      union(typeArguments.map((each) => writtenTree(syntax, each[index]!))),
    ];
  });

  const allowance = commandAllowance(compiler);
  const { fileName } = first.statement.getSourceFile();
  const ownMentions = identifiersNamed(syntax, first.host, first.name.text).filter(
    (name) =>
      name !== first.name &&
      outlineOf(syntax, first)
        .names.concat(outlineOf(syntax, first).types)
        .some((each) => contains(each, name)),
  );
  const witness = witnessFor(syntax, first, moved.name, typeArguments);
  for (let rank = 0; rank < Math.max(...choices.map(({ length }) => length)); rank++) {
    const list = names.map((name, index) => ({
      name,
      constraint: choices[index]![Math.min(rank, choices[index]!.length - 1)],
    }));
    const edits = [
      ...moved.edits,
      replacement(first.name, moved.name),
      declareTypeParameters(syntax, first.host, list),
      ...sites.flatMap((own, index) => own.map((site) => replacement(site, names[index]!))),
      ...ownMentions.flatMap((name) => {
        const mention = referenceOf(syntax, name.parent);
        return [
          replacement(name, moved.name),
          ...(mention
            ? [
                addTypeArguments(
                  name,
                  mention.typeArguments,
                  names.map((each) => reference(each)),
                ),
              ]
            : []),
        ];
      }),
    ];
    const drafts = [...edits, ...(yield* keepTypes(compiler, edits, moved.calls))];
    const all = yield* writeDrafts(compiler, drafts);
    const checked = yield* firstSound(
      compiler,
      [{ drafts: [...witness, ...drafts], own: [], revealsNothing: true }],
      allowance,
    );
    if (!checked) continue;
    const before = all.filter((edit) => edit.fileName === fileName && edit.end <= first.name.getStart());
    return checked.isComplete
      ? { edits: all, renameAt: movePosition(first.name.getStart(), before) }
      : { reason: TOO_MANY_USES };
  }
  return { reason: "One generic for all of them would not compile." };
}

/** For the trial alone: the generic has to take the types of each twin, also of one that nobody uses. */
function witnessFor({ is }: Syntax, { host }: Twin, name: string, typeArguments: readonly ts.Node[][]): Draft[] {
  const file = host.getSourceFile();
  const instances = typeArguments.map((nodes) => {
    const list = [...typeParametersOf(host).map(() => "never"), ...nodes.map((node) => node.getText())];
    return `${is(host, ...FUNCTIONS) ? "typeof " : ""}${name}<${list.join(", ")}>`;
  });
  return file.isDeclarationFile
    ? []
    : [insertionIn(host, statementOf(host)!.end, `\n;0 as unknown as [${instances.join(", ")}];\n`)];
}

/** The same word may mean a local in one place and something outside in another, and a name may have overloads. */
function* obstacleAmong(compiler: Compiler, twins: readonly Twin[]): Task<string | undefined> {
  const meanings = yield* each(twins, (twin) =>
    each(outlineOf(compiler.syntax, twin).names, function* (name) {
      const symbol = yield* compiler.resolveName(name.getText(), name, "Value");
      const [declaration] = symbol ? yield* compiler.declarationsOf(symbol) : [];
      return declaration && !isInside(declaration, twin.statement) ? symbol : undefined;
    }),
  );
  if (meanings.some((symbols) => symbols.some((symbol, index) => symbol !== meanings[0]![index])))
    return "They read different variables.";
  for (const { name } of twins) {
    const symbol = yield* compiler.symbolAt(name);
    if (!symbol || (yield* compiler.declarationsOf(symbol)).length > 1)
      return `${name.text} is declared more than once.`;
  }
  return undefined;
}
