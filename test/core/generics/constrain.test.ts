import { onEachCompiler } from "../../support/compilers";
import { fixChecks } from "../../support/fixChecks";

onEachCompiler("Constrain", (version) => {
  const { check } = fixChecks(version);
  const NAMED = "interface Named { name: string }\n";
  const adds = (name, source, constraint, layout) =>
    check(name, source, source.replace("‸", "").replace("<T>", `<T extends ${constraint}>`), layout);

  adds("a member", "function f<T>(x: T) { return x.‸length }", "{ length: number }", {
    title: "Constrain T to { length: number }",
  });
  adds(
    "all members at once",
    "function f<T>(x: T) { return x.‸id.toFixed() + x.tag.trim() }",
    "{ id: number; tag: string }",
  );
  adds("a declared name that fits", "function f<T>(x: T) { return x.‸name.trim() }", "Named", { before: NAMED });
  adds("what it is passed to", "declare function save(x: Named): void;\nfunction f<T>(x: T) { save(‸x) }", "Named", {
    before: NAMED,
  });
  adds("an object", "function f<T>(x: T) { return Object.keys(‸x) }", "object");
  adds("what is iterated", "function f<T>(xs: T) { for (const x of ‸xs) String(x) }", "Iterable<unknown>");
  adds("what is called", "function f<T>(go: T) { ‸go(1) }", "(value: number) => void");
  adds("what is constructed", "function f<T>(Made: T) { return new ‸Made() }", "new () => unknown");
  adds(
    "in a class",
    "class C<T> { all: T[] = []; find(id: number) { return this.all.find((x) => x.‸id === id) } }",
    "{ id: number }",
  );
  adds(
    "not what a guard has shown",
    "function f<T>(x: T) { return x instanceof Date ? x.getTime() : x.‸size }",
    "{ size: unknown }",
  );
  adds("as a type argument", "type Keep<E extends Named> = E;\ntype Mine<T> = Keep<‸T>;", "Named", { before: NAMED });
  adds("as an indexed type", "type Id<T> = ‸T['id'];", "{ id: unknown }");
  adds(
    "with the mistakes of callers counted",
    "function f<T>(x: T) { return x.‸length }\nf(1);",
    "{ length: number }",
    {
      title: "Constrain T to { length: number } (reveals 1 error)",
    },
  );
  adds(
    "a promise for what is awaited",
    "async function f<T>(x: T) { return (await x.‸load()).ok }",
    "{ load(): Promise<{ ok: unknown }> }",
  );
  adds(
    "what callers pass, where the body leaves it open",
    "function f<T>(x: T) { return x.‸tags.includes('a') }\nf({ tags: ['a'] });",
    "{ tags: string[] }",
  );
  adds(
    "optional, where it is for callers",
    "function f<T>(x: T) { return !x.‸gone }\ndeclare const r: { id: 1; gone?: boolean };\nf(r);",
    "{ gone?: boolean }",
  );
  adds(
    "as an argument of new",
    "class Keep<E extends Named> { e?: E }\nfunction f<T>() { return new Keep<‸T>() }",
    "Named",
    { before: NAMED },
  );
  // TypeScript 5.0 cannot spread such parameters.
  if (version !== "5.0")
    adds(
      "a function whose parameters are taken",
      "function f<T>(go: T) { return (...all: Parameters<‸T>) => go(...all) }",
      "(...args: any) => any",
    );
  check(
    "beside a name",
    "function f<T extends Named>(x: T) { x.‸tag.trim(); x.name }",
    "function f<T extends Named & { tag: string }>(x: T) { x.tag.trim(); x.name }",
    { before: NAMED },
  );
  check(
    "inside a shape",
    "function f<T extends { id: 1 }>(x: T) { x.‸tag.trim() }",
    "function f<T extends { id: 1; tag: string }>(x: T) { x.tag.trim() }",
  );
  check(
    "a key",
    "function f<T, K>(o: T, k: K) { return ‸o[k] }",
    "function f<T, K extends keyof T>(o: T, k: K) { return o[k] }",
  );
  check(
    "a string as the key",
    "function f<T>(o: T, k: string) { return ‸o[k] }",
    "function f<T, K extends keyof T>(o: T, k: K) { return o[k] }",
  );
  describe("writes no mistake into a type:", () => {
    const refuses = (name, source) => check(name, source, undefined, { before: NAMED });
    refuses("a forgotten await", "function f<T extends Promise<Named>>(x: T) { return x.‸name }");
    refuses(
      "one that only the callers show",
      "function f<T>(x: T) { return x.‸name }\nf(Promise.resolve({ name: '' }));",
    );
    refuses("swapped letters", "function f<T extends Named>(x: T) { return x.‸nmae }");
    refuses("a word that is read in two spellings", "function f<T>(x: T) { return [x.‸title, x.titel] }");
    refuses("a list for its element", "function f<T extends Named[]>(x: T) { return x.‸id }");
    refuses("a reply for its data", "function f<T extends { data: Named }>(x: T) { return x.‸name }");
    refuses("the length of a map", "function f<T extends Map<string, Named>>(x: T) { return x.‸length }");
    refuses("an object for its member", "function f<T extends Named>(x: T) { return parseInt(‸x) }");
    refuses("a dictionary", "function f<T extends object>(x: T) { return Object.keys(x).map((key) => ‸x[key]) }");
    check(
      "but a similar name that a caller has",
      "function f<T extends { date: Date }>(x: T) { x.‸data.trim() }\nf({ date: new Date(), data: '' });",
      "function f<T extends { date: Date; data: string }>(x: T) { x.data.trim() }\nf({ date: new Date(), data: '' });",
    );
  });
  check(
    "nothing for an error that is not the parameter's",
    "function f<T>(x: T, d: Date) { x.id; return d.‸size }",
    undefined,
  );
  check(
    "what an overload demands, and not its implementation",
    "function f<T>(x: T) { take(‸x) }",
    "function f<T extends Date>(x: T) { take(x) }",
    { before: "function take<U extends Date>(x: U): void;\nfunction take<U>(x: U) {}\n" },
  );
});
