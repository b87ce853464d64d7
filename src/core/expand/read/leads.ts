// Finds the members of a library's object through which the user reaches their data.
//
//     Store<Todo>   ->   state: Todo   snapshot(): Todo   history: Log<Todo>   update(next: Todo): void
import type { Compiler, Signature, Symbol, Type } from "../../compiler/compiler";
import { each, type Task } from "../../compiler/task";
import { withoutNull } from "../../compiler/types";
import { READ } from "../limits";
import { genericAmong } from "./generic";
import { isDeprecated } from "./properties";
import { identify, isLeaf } from "./structure";
import { contentsOfContainers, distanceOf, isDataItself, readAhead, type UserData } from "./userData";

export interface Lead {
  member: Symbol;
  /** What reading the member gives: its value, or its result. Undefined where that needs arguments, or leads nowhere. */
  gives: Type | undefined;
  isFunction: boolean;
  distance: number;
}

export function membersOf(leads: readonly Lead[]): Symbol[] {
  return leads.map(({ member }) => member);
}

/** Values come first, then functions that give something for the asking, and among each the nearest. */
export function* findLeads(user: UserData, owner: Type, members: readonly Symbol[]): Task<Lead[]> {
  const { compiler } = user;
  if (members.length === 0 || (yield* distanceOf(user, owner)) === Infinity) return [];
  const candidates = yield* candidatesAmong(compiler, owner, members);
  const leads: Lead[] = [];
  const types = yield* each(candidates, compiler.typeOfSymbol);
  yield* readAhead(user, types);
  for (const [index, type] of types.entries()) {
    const member = candidates[index]!;
    const isLead = (yield* distanceOf(user, type)) < Infinity && !(yield* isDeprecated(compiler, member));
    if (isLead) leads.push(yield* withoutDetour(compiler, yield* leadOf(user, member, type), owner));
  }
  const costOf = ({ isFunction, gives }: Lead): number => (isFunction ? (gives ? 1 : 2) : 0);
  return leads.sort((a, b) => costOf(a) - costOf(b) || a.distance - b.distance);
}

function* candidatesAmong(compiler: Compiler, owner: Type, members: readonly Symbol[]): Task<Symbol[]> {
  const visible = members.filter(({ name }) => !name.startsWith("_"));
  // Where a dependency maps a type, a member's declaration says nothing about its type. `Partial` keeps that.
  const mapper = compiler.objectIs(owner, "Mapped") ? yield* compiler.symbolOf(owner) : undefined;
  const isRemade = !!mapper && (yield* compiler.homeOf(mapper)) !== "standard";
  return isRemade ? visible.slice(0, READ.searchWidth) : yield* genericAmong(compiler, visible);
}

/** Whether so many reads of required members arrive at the data itself, as `.rows[0].original` does in two. */
export function* arrivesAtData(user: UserData, type: Type, reads: number): Task<boolean> {
  const { compiler } = user;
  if ((yield* distanceOf(user, type)) === Infinity) return false;
  if (reads === 0) return yield* isDataItself(user, type);
  const [owner] = yield* contentsOfContainers(compiler, type);
  if (!owner || !compiler.typeIs(owner, "Object", "Intersection")) return false;
  const required = (yield* compiler.propertiesOf(owner)).filter(
    (member) => !compiler.symbolIs(member, "Optional", "Method"),
  );
  for (const inner of new Set(yield* each(yield* candidatesAmong(compiler, owner, required), compiler.typeOfSymbol)))
    if (!isLeaf(compiler, inner) && (yield* arrivesAtData(user, inner, reads - 1))) return true;
  return false;
}

/** One more of the owner's kind, as from `pipe()` or `parent`, is no nearer to the data. */
function* withoutDetour(compiler: Compiler, lead: Lead, owner: Type): Task<Lead> {
  const contents = lead.gives && lead.distance > 0 ? yield* contentsOfContainers(compiler, lead.gives) : [];
  const [own, ...others] = yield* each([owner, ...contents], (type) => identify(compiler, type));
  const symbol = (own!.instance ?? own!.alias)?.symbol;
  return symbol && others.some(({ alias, instance }) => (instance ?? alias)?.symbol === symbol)
    ? { ...lead, gives: undefined }
    : lead;
}

function* leadOf(user: UserData, member: Symbol, type: Type): Task<Lead> {
  const distance = yield* distanceOf(user, type);
  const [signature] = yield* signaturesOfFunction(user.compiler, type);
  if (!signature) return { member, gives: type, isFunction: false, distance };
  const { parameters, result } = yield* user.compiler.partsOfSignature(signature);
  const inResult = parameters.every(({ optional }) => optional) ? yield* distanceOf(user, result) : Infinity;
  return {
    member,
    isFunction: true,
    ...(inResult < Infinity ? { gives: result, distance: inResult } : { gives: undefined, distance }),
  };
}

/** None unless the type is a function, give or take `null` and `undefined`. */
export function* signaturesOfFunction(compiler: Compiler, type: Type): Task<readonly Signature[]> {
  const [only, ...others] = yield* withoutNull(compiler, type);
  if (!only || others.length > 0 || !compiler.typeIs(only, "Object", "Intersection")) return [];
  return yield* compiler.signaturesOf(only, "Call");
}
