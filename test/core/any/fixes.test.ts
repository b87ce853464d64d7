import { onEachCompiler } from "../../support/compilers";
import { fixChecks, LOG } from "../../support/fixChecks";

onEachCompiler("what is offered for an any", (version) => {
  const { check, signature } = fixChecks(version);

  signature("used once: unknown", "function f(x: ‸any)", "function f(x: unknown)", "log(x)", {
    before: LOG,
    title: "Replace any with unknown",
  });
  signature("used once: then T", "function f(x: ‸any)", "function f<T>(x: T)", "log(x)", { before: LOG, rank: 1 });
  signature(
    "only in the result",
    "function f(s: string): ‸any",
    "function f<T>(s: string): T",
    "return JSON.parse(s)",
    { rank: 1 },
  );
  signature("a rest parameter", "function f(...xs: ‸any)", "function f(...xs: unknown[])", "log(xs)", {
    before: LOG,
  });
  check(
    "unknown first where all arguments are erased",
    "interface I { q: Q<‸any, any, any> }",
    "interface I { q: Q<unknown, any, any> }",
    { before: "type Q<A, B, C> = [A, B, C];\n" },
  );
  check(
    "unknown first for a member of a type with several parameters",
    "interface I<A, B> { a: A; b: B; c: ‸any }",
    "interface I<A, B> { a: A; b: B; c: unknown }",
  );
  check(
    "no constrained parameter under decorator metadata",
    "class C<T extends string> { v?: T; @d put(x: ‸any) { this.v = x } }",
    undefined,
    {
      before: "declare const d: MethodDecorator;\n",
      options: { experimentalDecorators: true, emitDecoratorMetadata: true },
    },
  );
  check("catch", "try {} catch (e: ‸any) { log(e) }", "try {} catch (e: unknown) { log(e) }", { before: LOG });
  check("nothing for a variable that is used", "let v: ‸any = 1;\nv.trim();", undefined);
  check("nothing for a cast that is needed", "(1 as ‸any).trim();", undefined);
  check("no type parameter for a constructor", "class C { constructor(x: ‸any) { x.go() } }", undefined, { rank: 1 });
  check("no change to decorator metadata", "class C { @d f(xs: ‸any): any { return xs.filter(Boolean) } }", undefined, {
    before: "declare const d: MethodDecorator;\n",
    options: { experimentalDecorators: true, emitDecoratorMetadata: true },
  });
  signature(
    "beside errors that stood before",
    "function f(x: ‸any): any",
    "function f<T>(x: T): T",
    "missing(); return x",
    { after: "\nconst n: number = '';", title: "Replace any with <T>" },
  );
});
