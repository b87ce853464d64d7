// An edit that takes an `any` away may leave one that nobody has written, which is harder to find.
//
//     (form as any)[name]   ->   form[name],   without `noImplicitAny`
import type ts from "typescript";
import type { Compiler } from "../compiler/compiler";
import { ancestorsOf, childrenOf, identifiersNamed, isInside, nameOf, statementOf } from "../compiler/syntax";
import { each, type Task } from "../compiler/task";
import { confirming, type Plan } from "../rewrite";
import { sourcesIn, type Source } from "../trace";

/** A library's `any` was behind the written one all along. Whether that is worth uncovering is for a person to say. */
export function hidingNoAny(compiler: Compiler, plan: Plan, allowed: "none" | "a library's"): Plan {
  const { isStrict } = compiler;
  if (allowed !== "none" && isStrict("noImplicitAny") && isStrict("strictNullChecks")) return plan;
  const kinds: Source["kind"][] = allowed === "none" ? ["written"] : ["written", "library", "unfilled"];
  function* countIn(project: Compiler, roots: readonly (ts.Node | undefined)[]): Task<number> {
    const sources = yield* sourcesIn(
      project,
      roots.filter((root) => root !== undefined),
    );
    return sources.filter(({ kind }) => !kinds.includes(kind)).length;
  }
  return confirming(plan, function* (trial, locate) {
    const roots = scopesOf(compiler, plan);
    const after = yield* countIn(trial, yield* each(roots, locate));
    return after === 0 || after <= (yield* countIn(compiler, roots));
  });
}

/** The code that is edited, and that which names an edited variable. */
function scopesOf({ syntax }: Compiler, { own, drafts }: Plan): ts.Node[] {
  const variables = drafts.flatMap(({ node }) => {
    const variable = ancestorsOf(node).find((outer) => syntax.is(outer, "VariableDeclaration"));
    const decidesType =
      !!variable && (node.parent === variable.initializer || !isInside(node, variable.initializer ?? variable.name));
    return decidesType ? [variable] : [];
  });
  const users = variables.flatMap((variable) =>
    [variable, ...childrenOf(variable.name)].flatMap((each) =>
      identifiersNamed(syntax, variable.parent.parent.parent, nameOf(each) ?? ""),
    ),
  );
  const all = [...new Set([...own, ...users.map((name) => statementOf(name)!)])];
  return all.filter((node) => !all.some((other) => other !== node && isInside(node, other)));
}
