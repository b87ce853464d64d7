// Compiling is not proof: the compiler checks a new type only where values are typed. An edit is proved if, in its
// trial, values of the new type are only moved, read, compared, printed, or passed to code that keeps their type.
// Anything else is an assumption, which the title names and which keeps the edit out of bulk.
import type ts from "typescript";
import {
  ancestorsOf,
  BODIES,
  CLASSES,
  contains,
  FUNCTIONS,
  hasModifier,
  holdsNoValues,
  identifiersNamed,
  isParameterProperty,
  nameOf,
  nearestStatement,
  returnedBy,
  statementOf,
  walk,
  type Syntax,
} from "../../compiler/syntax";
import { cached, each, first, some, type Task } from "../../compiler/task";
import type { Trial } from "../gate/trial";
import { editedNodesOf, type Plan } from "../plan";
import { treesWrittenBy } from "../edits/draft";
import { innermostOf, isKeyword } from "../types/tree";
import { boundBy } from "../uses/names";
import { isAvoidable, type Assumption } from "./assumption";
import { changingCallback, uncheckedChange } from "./changes";
import { hasNewType, type Proof } from "./newTypes";
import { assertingCall, assertion, guard, lostKeys, spread, uncheckedMove } from "./unchecked";
import { hole, unset } from "./unset";

/** Each rule finds one way in which the compiler takes a new type on trust. Callers answer for their own casts. */
const FOR_USES = [uncheckedMove, assertingCall];
const FOR_OWN_CODE = [assertion, guard, spread, lostKeys, unset, hole, uncheckedChange, changingCallback];

/** `uses` are the names in other statements that lead to the edit. Returns undefined if the edit is proved. */
export function* findAssumption(trial: Trial, plan: Plan, uses: readonly ts.Node[]): Task<Assumption | undefined> {
  const { syntax } = trial.before;
  if (promisesNothing(plan)) return undefined;
  const edited = editedNodesOf(plan);
  const homes = edited.map((node) => declarationAround(syntax, node));
  const own = withUsersOfVariables(syntax, homes);
  const others = withUsersOfVariables(syntax, statementsUsing(syntax, edited, uses));
  const proof: Proof = {
    trial,
    compiler: trial.after,
    editedTypes: plan.names ? [] : homes.flatMap((home) => (isType(syntax, home) ? (nameOf(home) ?? []) : [])),
    isHandedOut: !!plan.names || (yield* some(homes, (home) => handsOutNewType(trial, home))),
  };
  const found = [
    ...(yield* applyRules(FOR_USES, proof, [...own, ...others])),
    ...(yield* applyRules(FOR_OWN_CODE, proof, own)),
    ...edited.map((node) => uncheckedDeclaration(syntax, node)),
  ].filter((assumption) => assumption !== undefined);
  return found.find(({ isFalse }) => isFalse) ?? found.find((one) => !isAvoidable(one)) ?? found[0];
}

/** Every value is an `unknown`. */
function promisesNothing({ drafts }: Plan): boolean {
  const trees = treesWrittenBy(drafts);
  return trees.length > 0 && trees.every((tree) => isKeyword(innermostOf(tree), "unknown"));
}

/** The compiler does not hold a body to a type guard or to overloads, and an ambient declaration has no body. */
function uncheckedDeclaration(syntax: Syntax, edited: ts.Node): Assumption | undefined {
  const { is } = syntax;
  const node = declarationAround(syntax, edited);
  if (/@ts-(ignore|expect-error)/.test(node.getText())) return { kind: "suppressed", node };
  if (!is(node, ...FUNCTIONS) || !contains(node.type, edited)) return undefined;
  if (ancestorsOf(edited).some((outer) => is(outer, "Parameter") && contains(node, outer))) return undefined;
  const isUnchecked = is(node.type, "TypePredicate") || (!node.body && !hasModifier(syntax, node, "AbstractKeyword"));
  return isUnchecked ? { kind: "signature", node: nameOf(node) ? node : node.parent } : undefined;
}

function isType({ is }: Syntax, node: ts.Node): boolean {
  return is(node, "InterfaceDeclaration", "TypeAliasDeclaration");
}

/** The function that an edit lies in. A field belongs to its class. */
function declarationAround(syntax: Syntax, node: ts.Node): ts.Node {
  const around = ancestorsOf(node);
  const kinds = around.some((outer) => isParameterProperty(syntax, outer)) ? CLASSES : [...BODIES, ...CLASSES];
  return around.find((outer) => syntax.is(outer, ...kinds)) ?? statementOf(node)!;
}

/** A function keeps its parameters and variables to itself, unless it returns a value that has a new type. */
function* handsOutNewType(trial: Trial, home: ts.Node): Task<boolean> {
  const again = yield* trial.locate(home);
  if (!trial.after.syntax.is(again, ...BODIES)) return true;
  return yield* some(returnedBy(trial.after.syntax, again), (value) => hasNewType(trial, value));
}

/** The innermost statements that name what was edited. A member is named wherever its owner's values get to. */
function statementsUsing(syntax: Syntax, edited: readonly ts.Node[], uses: readonly ts.Node[]): ts.Node[] {
  const names = new Set(
    edited.map((node) => ancestorsOf(node).find((outer) => nameOf(outer) && !syntax.is(outer, "Parameter"))),
  );
  const named = [...new Set([...edited, ...uses].map(statementOf))].flatMap((statement) =>
    [...names].flatMap((each) => identifiersNamed(syntax, statement!, (each && nameOf(each)) ?? "")),
  );
  return [...uses, ...named].map((name) => nearestStatement(syntax, name));
}

/** A variable may infer its type from the edited code, so the statements that use it count too. */
function withUsersOfVariables(syntax: Syntax, roots: readonly ts.Node[]): ts.Node[] {
  const all = new Set(roots);
  for (const root of all) {
    const variables = syntax.is(root, "VariableStatement") ? root.declarationList.declarations : [];
    for (const word of variables.flatMap(({ name }) => boundBy(syntax, name)))
      for (const name of identifiersNamed(syntax, root.parent, word)) all.add(nearestStatement(syntax, name));
  }
  return [...all].filter((root) => !ancestorsOf(root.parent).some((outer) => all.has(outer)));
}

const findings = new WeakMap<Trial, Map<string, Assumption[]>>();

/** The plans of one trial often share a class or a caller, which is looked at once. */
function* applyRules(rules: typeof FOR_OWN_CODE, proof: Proof, roots: readonly ts.Node[]): Task<Assumption[]> {
  const { trial, editedTypes, isHandedOut } = proof;
  if (!findings.has(trial)) findings.set(trial, new Map());
  const found = yield* each([...new Set(roots)], (root) => {
    const key = [
      rules === FOR_USES,
      isHandedOut,
      editedTypes,
      root.kind,
      root.pos,
      root.end,
      root.getSourceFile().fileName,
    ].join(" ");
    return cached(findings.get(trial)!, key, function* () {
      const results = yield* each(yield* nodesIn(trial, root), (node) => first(rules, (rule) => rule(proof, node)));
      return results.filter((assumption) => assumption !== undefined);
    });
  });
  return found.flat();
}

/** The nodes of a root in the trial, the inner ones first, because they make for the clearer remark. */
function* nodesIn({ before: { syntax }, locate }: Trial, root: ts.Node): Task<ts.Node[]> {
  const again = yield* locate(root);
  const nodes: ts.Node[] = [];
  if (again) walk(again, (node) => !holdsNoValues(syntax, node) && !!nodes.push(node));
  return nodes.sort((a, b) => a.end - b.end || b.pos - a.pos);
}
