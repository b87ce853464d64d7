// Functions are put together from parts and fixed. Then they are run, and their results are held against their new types.
import assert from "node:assert/strict";
import { inspect } from "node:util";
import fc from "fast-check";
import ts from "typescript";
import { editorBulkOptions, findFlags, fixAll } from "../../../src/core/any";
import { findFixes } from "../../../src/core/fixes";
import { createProgram, runOn } from "../../support/compilers";
import { writeProject } from "../../support/files";
import { textsAfter } from "../../support/harm";
import { errorsIn } from "../../support/judge";

const HELPERS = `class Ticket { id = 1; at = "2020"; tags = ["a"]; label() { return "x" } }
function read(row: any) { return String(row.id) }
function convert(row: any) { row.at = new Date(row.at) }
function convertDeep(row: any) { const { tags } = row; tags.push(1) }
function relay(row: unknown) { convert(row) }
function forget(row: object) { delete (row as { id?: number }).id }
function pad(list: any[]) { list.push(null) }
function count(list: any[]) { return list.length }
`;

/** Statements that do something with the parameter `value`. */
const STEPS = [
  "",
  "read(value);",
  "count([value]);",
  "JSON.stringify(value);",
  "if (value === null) throw new Error();",
  "convert(value);",
  "relay(value);",
  "convertDeep(value);",
  "forget(value);",
  "[value].forEach(convert);",
  "[value].forEach((each: any) => convert(each));",
  "const alias: any = value; alias.id = 'changed';",
  "(value as any).id = 'changed';",
  "value.id = 'changed';",
  "delete value.id;",
  "Object.assign(value, { id: 'changed' });",
  "Reflect.set(value, 'id', 'changed');",
  "value = JSON.parse('1');",
  "const holder: any = { value }; holder.value.id = 'changed';",
];
/** Each makes another expression of one. */
const WRAPPERS = [
  (value) => value,
  (value) => `[${value}]`,
  (value) => `({ held: ${value} })`,
  (value) => `[${value}].map((each: any) => each)`,
  (value) => `[${value}].find(() => flag)`,
  (value) => `(flag ? ${value} : null)`,
  (value) => `(flag ? ${value} : JSON.parse("0"))`,
  (value) => `(flag ? ${value} : "none")`,
  (value) => `({ ...${value} })`,
  (value) => `({ ...${value}, id: "new" })`,
  (value) => `Object.assign({}, ${value})`,
  (value) => `(await ${value})`,
  (value) => `new Map([[1, ${value}]]).get(2)!`,
  (value) => `(${value} as any).id`,
];
/** Each returns an expression in its own way. */
const ENDINGS = [
  (value) => `return ${value};`,
  (value) => `const result: any = ${value}; return result;`,
  (value) => `const all: any[] = []; all.push(${value}); return all;`,
  (value) => `const all: any[] = [${value}]; pad(all); return all;`,
  (value) => `let last: any; const get = (): any => last; if (flag) last = ${value}; return { last: get() };`,
];
const ARGUMENTS = [
  "new Ticket()",
  "{ id: 1, at: '2020', tags: ['a'] }",
  "Object.assign(Promise.resolve(1), { id: 1, at: '2020', tags: ['a'] })",
];

const programs = fc.record({
  step: fc.constantFrom(...STEPS),
  wrappers: fc.array(fc.constantFrom(...WRAPPERS), { maxLength: 2 }),
  ending: fc.constantFrom(...ENDINGS),
  result: fc.constantFrom("", ": Promise<any>"),
  argument: fc.constantFrom(...ARGUMENTS),
});

function sourceOf({ step, wrappers, ending, result, argument }) {
  const body = ending(wrappers.reduce((value, wrap) => wrap(value), "value"));
  return `${HELPERS}async function subject(value: any, flag: boolean)${result} { ${step} ${body} }
export const main = async () => [await subject(${argument}, true), await subject(${argument}, false)];`;
}

function hasType(checker, value, type, depth = 0) {
  const { Any, Unknown, String, Number, Null, Undefined, Never, NonPrimitive } = ts.TypeFlags;
  const inner = (part, partType) => hasType(checker, part, partType, depth + 1);
  if (type.flags & (Any | Unknown) || depth > 5) return true;
  if (type.isUnion()) return type.types.some((part) => hasType(checker, value, part, depth));
  if (type.isLiteral()) return value === type.value;
  if (type.flags & (String | Number)) return typeof value === checker.typeToString(type);
  if (type.flags & (Null | Undefined)) return value === (type.flags & Null ? null : undefined);
  if (type.flags & (Never | NonPrimitive)) return !(type.flags & Never) && Object(value) === value;
  if (value === null || value === undefined) return false;
  if (checker.isArrayType(type))
    return Array.isArray(value) && value.every((each) => inner(each, checker.getTypeArguments(type)[0]));
  if (type.getCallSignatures().length > 0) return typeof value === "function";
  const members = type.getProperties().filter(({ name }) => !name.startsWith("__@"));
  return members.every((member) => inner(value[member.name], checker.getTypeOfSymbol(member)));
}

async function assertTrue({ folder, file }, title, text) {
  const program = createProgram(folder, { [file]: text });
  const checker = program.getTypeChecker();
  const [main] = program.getSourceFile(file).statements.at(-1).declarationList.declarations;
  const { outputText } = ts.transpileModule(text, { compilerOptions: { target: "es2022", module: "commonjs" } });
  const exports = {};
  new Function("exports", outputText)(exports);
  // A function that throws has given no value of a wrong type.
  const values = await exports.main().catch(() => []);
  values.forEach((value, index) => {
    const type = checker.getTypeAtLocation(main.initializer.body.elements[index]);
    assert.ok(
      hasType(checker, value, type),
      `${title}\n${text}\n${inspect(value)} is no ${checker.typeToString(type)}`,
    );
  });
}

describe("the types that are written without a remark, in random functions", () => {
  it("are true of the values that those return", async () => {
    const seen = { proved: 0, assumed: 0 };
    await fc.assert(
      fc.asyncProperty(programs, async (parts) => {
        const project = writeProject(sourceOf(parts));
        const { file, text } = project;
        assert.deepEqual(errorsIn(createProgram(project.folder)), []);
        const offered = await runOn("6.0", project, function* (compiler) {
          const flags = yield* findFlags(compiler, file, { severity: "auto" });
          const fixes = [];
          for (const flag of flags.filter(({ start }) => start > HELPERS.length))
            fixes.push(...(yield* findFixes(compiler, file, flag, [flag.code])));
          const typed = fixes.filter(({ kind }) => !/^silence|^unknown/.test(kind));
          const { texts } = yield* fixAll(compiler, [file], editorBulkOptions(compiler));
          return new Map([
            ...typed.map(({ title, edits }) => [textsAfter(edits).get(file), title]),
            [texts.get(file) ?? text, "Fix all"],
          ]);
        });
        offered.delete(text);
        for (const [result, title] of offered) {
          const hasRemark = /\((assumes|reveals) /.test(title);
          seen[hasRemark ? "assumed" : "proved"]++;
          if (!hasRemark) await assertTrue(project, title, result);
        }
      }),
      { seed: Number(process.env.SEED ?? 20270102), numRuns: Number(process.env.RUNS ?? 80), endOnFailure: true },
    );
    assert.ok(seen.proved > 20 && seen.assumed > 20, inspect(seen));
  });
});
