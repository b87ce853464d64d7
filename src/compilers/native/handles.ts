// Core's handles as TypeScript 7's, and the ways to ask about one only once.
import type ts from "typescript";
import type * as ast from "typescript-7.1/ast";
import type * as api from "typescript-7.1/async";
import type { Signature, Symbol, Type } from "../../core/compiler/compiler";

export const asType = (type: Type): api.Type => type as api.Type;
export const asSymbol = (symbol: Symbol): api.Symbol => symbol as api.Symbol;
export const asSignature = (signature: Signature): api.Signature => signature as api.Signature;
export const asNode = <Node extends ast.Node>(node: ts.Node): Node => node as unknown as Node;

export type Resolver = <Node extends ts.Node>(handle: api.NodeHandle | undefined) => Promise<Node | undefined>;

/** Resolving a handle fetches its whole file. Handles that are resolved side by side would each fetch it. */
export function createResolver(project: api.Project): Resolver {
  const fetches = new Map<string, Promise<unknown>>();
  return async <Node extends ts.Node>(handle: api.NodeHandle | undefined) => {
    if (!handle) return undefined;
    if (!fetches.has(handle.path)) fetches.set(handle.path, handle.resolve(project));
    await fetches.get(handle.path);
    return (await handle.resolve(project)) as Node | undefined;
  };
}

/** Core asks again where asking is free in process. Here each question is a trip to the server. */
export function remembered<Key, Value>(ask: (key: Key) => Promise<Value>): (key: Key) => Value | Promise<Value> {
  const answers = new Map<Key, Value | Promise<Value>>();
  return (key) => {
    if (!answers.has(key))
      answers.set(
        key,
        ask(key).then((value) => {
          answers.set(key, value);
          return value;
        }),
      );
    return answers.get(key)!;
  };
}
