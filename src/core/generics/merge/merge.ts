// Makes one generic of declarations that differ only in types, local names and one member's name.
//
//     interface UserReply { data: User }   interface OrderReply { data: Order }   ->   interface Reply<T> { data: T }
//
// It edits one file. First every twin stays and forwards, and the gate confirms that each still has its type. Then the
// twins go that nothing could miss.
import type ts from "typescript";
import { movePosition } from "../../base/edits";
import { startWithComments } from "../../compiler/comments";
import type { Compiler, Type } from "../../compiler/compiler";
import { annotationOf, CLASSES, statementOf } from "../../compiler/syntax";
import { each, filter, wait, type Task } from "../../compiler/task";
import { soleSignatureOf } from "../../compiler/types";
import {
  commandAllowance,
  firstSound,
  insertionIn,
  remarkOn,
  replacement,
  styleOf,
  type Checked,
  type Draft,
  type Offer,
  type Plan,
  type Refactored,
} from "../../rewrite";
import { keepsTypes, keepTypes, TOO_MANY_USES } from "../keepTypes";
import { forward, givenBy, moveUse, removeTwin, usesIfItCanGo } from "./forward";
import { codeOfGeneric, type Merging } from "./generic";
import { nameForGeneric } from "./name";
import { obstacleAmong } from "./obstacles";
import { twinAt, twinsOf, type Twin } from "./twins";
import { variantsFor } from "./variants";

const NAMES_IN_TITLE = 3;
const NO_TWIN =
  "No other declaration in this file differs from this one only in types, local names and one member after a dot.";

export function* merge(compiler: Compiler, node: ts.Node, isAsked: boolean): Task<Offer[]> {
  const { syntax } = compiler;
  const statement = statementOf(node);
  const clicked = statement && twinAt(syntax, statement);
  if (!clicked || (node !== clicked.name && node !== statement)) return [];
  const twins = twinsOf(syntax, clicked);
  const reason = twins.length < 2 ? NO_TWIN : yield* obstacleAmong(compiler, twins);
  if (reason && !isAsked) return [];
  return [
    { kind: "merge", title: titleFor(twins), perform: () => (reason ? wait({ reason }) : perform(compiler, twins)) },
  ];
}

function titleFor(twins: readonly Twin[]): string {
  const names = twins.map(({ name }) => name.text);
  if (names.length < 2) return `Merge ${names[0]!} with its twins`;
  const last = names.length > NAMES_IN_TITLE ? "others" : names.pop()!;
  return `Merge ${names.slice(0, NAMES_IN_TITLE).join(", ")} and ${last} into one generic`;
}

function* perform(compiler: Compiler, twins: readonly Twin[]): Task<Refactored> {
  const variants = yield* variantsFor(compiler, twins);
  if (typeof variants === "string") return { reason: variants };
  const name = yield* nameForGeneric(compiler, twins);
  const style = yield* styleOf(compiler, twins[0]!.statement.getSourceFile());
  const allowance = commandAllowance(compiler);
  const confirm = keepsTypes(
    compiler,
    twins.map((twin) => twin.name),
    inferredTypesOf,
  );
  for (const variant of variants) {
    const merging: Merging = { compiler, twins, name, variant, style };
    const forwarding = yield* firstSound(compiler, [{ ...planOf(draftsFor(merging, new Map())), confirm }], allowance);
    if (!forwarding) continue;
    const best = (yield* firstSound(compiler, yield* withoutNeedlessTwins(merging), allowance)) ?? forwarding;
    // Functions and classes keep their exports as they are. Types gain one, and an interface becomes an alias.
    const remark = compiler.syntax.is(twins[0]!.host, "InterfaceDeclaration", "TypeAliasDeclaration")
      ? remarkOn(best)
      : "";
    return best.isComplete ? { edits: best.edits, remark, renameAt: positionOfName(best) } : { reason: TOO_MANY_USES };
  }
  return { reason: "One generic for all of them would not compile, or not give each the type that it has." };
}

function planOf(drafts: Draft[]): Plan {
  return { drafts, own: [], revealsNothing: true, changesJavaScript: true };
}

/** The generic comes first. `leaving` are the twins that go, with their uses. */
function draftsFor(merging: Merging, leaving: ReadonlyMap<Twin, ts.Node[]>): Draft[] {
  const { compiler, twins, style } = merging;
  const [first] = twins as [Twin];
  const { statement } = first;
  const gone = twins.flatMap((twin) =>
    !leaving.has(twin) ? forward(merging, twin) : twin === first ? [] : [removeTwin(twin)],
  );
  const code = codeOfGeneric(merging, gone);
  const gap = style.lineEnd.repeat(statement.getText().includes("\n") ? 2 : 1);
  return [
    leaving.has(first)
      ? replacement(statement, ...code)
      : insertionIn(statement, startWithComments(compiler.syntax, statement), ...code, gap),
    ...gone,
    ...[...leaving].flatMap(([twin, uses]) => uses.flatMap((use) => moveUse(merging, twin, use))),
  ];
}

function* withoutNeedlessTwins(merging: Merging): Task<Plan[]> {
  const leaving = new Map<Twin, ts.Node[]>();
  for (const twin of merging.twins) {
    const uses = yield* usesIfItCanGo(merging, twin);
    if (uses) leaving.set(twin, uses);
  }
  if (leaving.size === 0) return [];
  const drafts = draftsFor(merging, leaving);
  const uses = [...leaving].flatMap(([twin, names]) =>
    names.map((name) => ({ name, typeArguments: givenBy(merging, twin) })),
  );
  const added = yield* keepTypes(merging.compiler, drafts, uses);
  return added ? [planOf([...drafts, ...added])] : [];
}

/** What a function takes and gives, or what the members of a class do. A written type cannot have changed. */
function* inferredTypesOf(compiler: Compiler, name: ts.Node): Task<Type[]> {
  const { syntax } = compiler;
  function* partsOf(type: Type): Task<Type[]> {
    const signature = yield* soleSignatureOf(compiler, type);
    return signature ? [...signature.parameters.map((each) => each.type), signature.result] : [type];
  }
  if (syntax.is(name.parent, "InterfaceDeclaration", "TypeAliasDeclaration")) return [];
  const type = yield* compiler.typeAt(name);
  if (!syntax.is(name.parent, ...CLASSES)) return yield* partsOf(type);
  const inferred = yield* filter(yield* compiler.propertiesOf(type), function* (property) {
    const [declaration] = yield* compiler.declarationsOf(property);
    return !!declaration && !annotationOf(declaration) && (yield* compiler.homeOf(property)) === "project";
  });
  const members = yield* each(
    inferred.sort((a, b) => a.name.localeCompare(b.name)),
    compiler.typeOfSymbol,
  );
  // A method that gives `this` gives whichever class it is called on.
  return (yield* each(members, partsOf)).flatMap((parts) => parts.slice(-1)).filter((part) => part !== type);
}

function positionOfName({ plan, edits }: Checked): number {
  const { start, code } = plan.drafts[0]!;
  const head = code[0] as string;
  const index = edits.findIndex((edit) => edit.start === start && edit.text.startsWith(head + (code[1] as string)));
  return movePosition(start, edits.slice(0, index)) + head.length;
}
