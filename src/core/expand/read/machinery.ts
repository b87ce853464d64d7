// Tells a library's objects that are there to be called from those that are there to be read.
import type { Compiler, Symbol } from "../../compiler/compiler";
import { filter, type Task } from "../../compiler/task";
import { POLICY, READ } from "../limits";
import { signaturesOfFunction } from "./leads";
import { sizeOf, type ObjectStructure } from "./structure";

export function hasManyMethods(compiler: Compiler, members: readonly Symbol[], share: number): boolean {
  const methods = members.filter((member) => compiler.symbolIs(member, "Method"));
  return methods.length > POLICY.oneLineSample && methods.length >= members.length * share;
}

export function* isMachinery(compiler: Compiler, members: readonly Symbol[], share: number): Task<boolean> {
  if (hasManyMethods(compiler, members, share)) return true;
  const sample = members.slice(0, READ.searchWidth);
  const functions = yield* filter(sample, function* (member) {
    return (
      compiler.symbolIs(member, "Method") ||
      (yield* signaturesOfFunction(compiler, yield* compiler.typeOfSymbol(member))).length > 0
    );
  });
  return functions.length >= sample.length * share;
}

/** One signature, without type parameters. */
export function* isSimpleFunction(compiler: Compiler, structure: ObjectStructure): Task<boolean> {
  const [only] = sizeOf(structure) === 1 ? structure.calls : [];
  return !!only && (yield* compiler.partsOfSignature(only)).typeParameters.length === 0;
}
