// Programs of several files are put together from parts, and everything that is offered in them is applied and judged.
import assert from "node:assert/strict";
import fc from "fast-check";
import { editorBulkOptions, findFlags, fixAll } from "../../../src/core/any";
import { walk } from "../../../src/core/compiler/syntax";
import { findFixes } from "../../../src/core/fixes";
import { listRefactorings, refactor } from "../../../src/core/refactorings";
import { createProgram, onEachCompiler, runOn, VERSIONS } from "../../support/compilers";
import { writeProject } from "../../support/files";
import { assertHarmless, textsAfter } from "../../support/harm";
import { errorsIn } from "../../support/judge";

/** Each is declared twice, as `name`, for two types. `use` is an expression with it, given a value of its type. */
const DECLARATIONS = [
  {
    name: "last",
    code: (n, t) => `function ${n}(xs: ${t}[]): ${t} { return xs[xs.length - 1] }`,
    use: (n, v) => `${n}([${v}])`,
  },
  {
    name: "wrap",
    code: (n, t) => `const ${n} = (x: ${t}, n = 1): { x: ${t}; n: number } => ({ x, n });`,
    use: (n, v) => `${n}(${v}).x`,
  },
  {
    name: "load",
    code: (n, t) => `async function ${n}({ x }: { x: ${t} }): Promise<${t}> {\n  // Soon.\n  return x;\n}`,
    use: (n, v) => `void ${n}({ x: ${v} }).then(log)`,
  },
  {
    name: "Box",
    code: (n, t) => `class ${n} { constructor(public held: ${t}) {} get(): ${t} { return this.held } }`,
    use: (n, v) => `new ${n}(${v}).get()`,
  },
  {
    name: "Cell",
    isType: true,
    code: (n, t) => `interface ${n} { v: ${t}; /** The next. */ next?: ${n} }`,
    use: (n, v) => `((c: ${n}) => c.v)({ v: ${v} })`,
  },
  {
    name: "Row",
    isType: true,
    code: (n, t) => `type ${n} = { all: ${t}[]; pick: (one: ${t}) => void };`,
    use: (n, v) => `({ all: [${v}], pick() {} } satisfies ${n}).all`,
  },
];
const TYPES = [
  { type: "string", value: "'a'" },
  { type: "User", value: "new User()" },
  { type: "any", value: "1" },
  { type: "string | number", value: "2" },
];
const EXPORTS = {
  modifier: (code) => `export ${code}`,
  list: (code, name, type) => `${code}\nexport ${type}{ ${name} };`,
  none: (code) => code,
};
/** The import, and what the name is then called. */
const IMPORTS = [
  (name, type) => [`import ${type}{ ${name} } from './lib';`, name],
  (name, type) => [`import { ${type}${name} as my${name} } from './lib';`, `my${name}`],
  (name) => [`import * as all${name} from './lib';`, `all${name}.${name}`],
  (name, type) => [`import ${type}{ ${name} } from './index';`, name],
];
const USES = [
  (call) => `log(${call});`,
  (call, name, index) => `const kept${index}: unknown = ${call} as /* Why? */ any;\nlog(kept${index});`,
  (call, name, index) => `export const all${index}: unknown[] = [${call}].map((each: any) => each);`,
  (call, name) => (name ? `log(${call}, ${name}.name, [${name}].length);` : `log(${call});`),
];
const OPTIONS = [
  {},
  { noUnusedLocals: true, noUnusedParameters: true },
  { verbatimModuleSyntax: true },
  { declaration: true, isolatedDeclarations: true },
  { composite: true, noEmit: false },
];

const twin = fc.record({
  exported: fc.constantFrom(...Object.keys(EXPORTS)),
  imported: fc.constantFrom(...IMPORTS),
  use: fc.constantFrom(...USES),
  comment: fc.constantFrom("", "", "/** Described. */\n"),
});
const programs = fc.record({
  declaration: fc.constantFrom(...DECLARATIONS),
  types: fc.shuffledSubarray(TYPES, { minLength: 2, maxLength: 2 }),
  twins: fc.tuple(twin, twin),
  options: fc.constantFrom(...OPTIONS),
  lineEnd: fc.constantFrom("\n", "\r\n"),
});

function write({ declaration, types, twins, options, lineEnd }) {
  const [lib, main] = [["export const ready: boolean = true;"], ["log('main');"]];
  twins.forEach(({ exported, imported, use, comment }, index) => {
    const name = declaration.name + ["One", "Two"][index];
    const marker = declaration.isType ? "type " : "";
    lib.push(comment + EXPORTS[exported](declaration.code(name, types[index].type), name, marker));
    const [line, local] = exported === "none" ? ["", name] : imported(name, marker);
    main.unshift(line);
    (line ? main : lib).push(use(declaration.use(local, types[index].value), declaration.isType ? "" : local, index));
  });
  const text = (lines) =>
    [...(lines.join().includes("User") ? ["import { User } from './user';"] : []), ...lines]
      .join("\n")
      .replaceAll("\n", lineEnd);
  const files = {
    "lib.ts": text(lib),
    "index.ts": "export * from './lib';",
    "user.ts": "log('user');\nexport class User { id = 1 }",
    "log.d.ts": "declare function log(...values: unknown[]): void;",
  };
  return writeProject(text(main), { files, options });
}

function* everythingOffered(compiler, fileName) {
  const offered = [];
  for (const flag of yield* findFlags(compiler, fileName, { severity: "auto" }))
    offered.push(...(yield* findFixes(compiler, fileName, flag, [flag.code])));
  const { texts } = yield* fixAll(compiler, [fileName], editorBulkOptions(compiler));
  assert.ok(texts.size > 0 || !offered.some(({ isForBulk }) => isForBulk), "Fix all is offered, and does nothing");

  const starts = new Set();
  walk(
    yield* compiler.sourceFile(fileName),
    (node) => void [node.name, node.type].forEach((part) => part && starts.add(part.getStart())),
  );
  for (const start of starts) {
    for (const { kind, title, reason } of yield* listRefactorings(compiler, fileName, { start, end: start }, true))
      if (!reason)
        offered.push({ kind, title, edits: (yield* refactor(compiler, fileName, { start, end: start }, kind)).edits });
  }
  const distinct = new Map(
    offered.map((each) => [JSON.stringify(each.edits), { ...each, texts: textsAfter(each.edits) }]),
  );
  return [...distinct.values(), ...(texts.size > 0 ? [{ kind: "all", title: "Fix all", texts }] : [])];
}

onEachCompiler(
  "everything that is offered in random programs",
  (version) => {
    it("does no harm", async () => {
      const kinds = new Set();
      await fc.assert(
        fc.asyncProperty(programs, async (parts) => {
          const project = write(parts);
          assert.deepEqual(errorsIn(createProgram(project.folder)), []);
          const offered = await runOn(version, project, function* (compiler) {
            return [
              ...(yield* everythingOffered(compiler, `${project.folder}/lib.ts`)),
              ...(yield* everythingOffered(compiler, project.file)),
            ];
          });
          for (const { kind, title, texts } of offered.filter(({ kind }) => !kind.startsWith("silence"))) {
            await assertHarmless(project, title, texts);
            kinds.add(kind.replace("-assuming", ""));
          }
        }),
        { seed: 20261221, numRuns: Number(process.env.RUNS ?? 25), endOnFailure: true },
      );
      assert.deepEqual([...kinds].sort(), [
        "all",
        "concrete",
        "make-generic",
        "merge",
        "remove",
        "type-parameter",
        "unknown",
      ]);
    });
  },
  VERSIONS.filter((version) => ["6.0", "7.1"].includes(version)),
);
