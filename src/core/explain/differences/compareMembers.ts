// Compares two objects, member by member.
import { isIdentifier } from "../../base/text";
import type { Type } from "../../compiler/compiler";
import { each, filter, wait, type Task } from "../../compiler/task";
import { unionPartsOf } from "../../compiler/types";
import { kindOf, membersOfType, nearestVariant, spansVariants, type Members } from "./members";
import { agreeing, fits, into, note, type Position, type Sides, type Walk } from "./walk";

export function* compareMembers(walk: Walk, given: Members, whole: Type, at: Position): Task<Sides> {
  const { compiler } = walk;
  const isUnion = compiler.typeIs(whole, "Union");
  const wanted =
    (isUnion ? yield* nearestVariant(compiler, "object", given, yield* compiler.partsOf(whole)) : whole) ?? whole;
  const { members: wantedMembers } = yield* membersOfType(compiler, wanted);
  const indexes = yield* compiler.indexSignaturesOf(wanted);
  const rows: [string[], string[]] = [[], []];
  const add = (key: string, sides: readonly (string | undefined)[], marks = ["", ""]): void =>
    sides.forEach((text, side) => text !== undefined && rows[side]!.push(`${key}${marks[side]}: ${text};`));
  const print = (type: Type | undefined): Task<string> => (type && walk.printsSides ? compiler.print(type) : wait("…"));

  for (const { name, key, type, optional } of wantedMembers) {
    const inner = into(at, isIdentifier(key) ? `.${key}` : key.startsWith("[") ? key : `[${key}]`);
    const member = given.members.find((each) => each.name === name);
    if (!member) {
      if (optional || given.mayHaveMore) continue;
      note(walk, inner, at.isFlipped ? "needed, but not passed" : "missing");
      add(key, [undefined, yield* print(type)]);
    } else if (member.type && (yield* spansVariants(compiler, name, member.type, isUnion ? whole : at.union))) {
      add(key, yield* agreeing(walk, member.type, member.type));
    } else if (member.optional && !optional) {
      note(walk, inner, at.isFlipped ? "needed, but not always passed" : "optional, but wanted required");
      const present = yield* filter(member.type ? yield* unionPartsOf(compiler, member.type) : [], (part) =>
        wait(!compiler.typeIs(part, "Undefined")),
      );
      const rest = present.length === 1 ? yield* walk.comparePair(walk, present[0]!, type!, inner) : undefined;
      add(key, rest ?? [yield* print(member.type), yield* print(type)], ["?", ""]);
    } else if (
      member.type &&
      !(at.isInLibrary && walk.differences.length > 0 && (yield* kindOf(compiler, type!)) === "function")
    ) {
      add(key, yield* walk.comparePair(walk, member.type, type!, inner), optional ? ["?", "?"] : undefined);
    }
  }

  const others = given.members.filter(({ name }) => !wantedMembers.some((each) => each.name === name));
  const index = indexes.find(({ key }) => compiler.typeIs(key, "String"));
  const allowed = isUnion ? (yield* each(yield* compiler.partsOf(whole), compiler.propertiesOf)).flat() : [];
  for (const { name, key, type, optional } of others) {
    const inner = into(at, isIdentifier(key) ? `.${key}` : `[${key}]`);
    // An index signature takes an optional member for what it is when it is there.
    const isPresentFine =
      index &&
      type &&
      optional &&
      (yield* filter(yield* unionPartsOf(compiler, type), function* (part) {
        return !compiler.typeIs(part, "Undefined") && !(yield* fits(walk, part, index.value));
      })).length === 0;
    if (index && type)
      add(
        key,
        isPresentFine
          ? yield* agreeing(walk, index.value, index.value)
          : yield* walk.comparePair(walk, type, index.value, inner),
      );
    else if (
      given.isFresh &&
      indexes.length === 0 &&
      wantedMembers.length > 0 &&
      !allowed.some((each) => each.name === name)
    ) {
      note(walk, inner, "not a member of the wanted type");
      add(key, [yield* print(type), undefined]);
    }
  }
  if (index && given.index)
    add("[key: string]", yield* walk.comparePair(walk, given.index, index.value, into(at, "[string]")));
  else if (index && given.declared && !compiler.typeIs(index.value, "Any")) {
    note(walk, at, `${given.declared}, so it has no index signature`);
    add("[key: string]", [undefined, yield* print(index.value)]);
  }
  return rows.map((lines) => (lines.length === 0 ? "{}" : `{\n${lines.join("\n").replace(/^/gm, "  ")}\n}`)) as Sides;
}
