// Has the compiler confirm what the lines of an explanation say.
import assert from "node:assert/strict";
import ts from "typescript";
import { createProgram } from "./compilers";

/** What a line claims, as two types that must be the same. */
function claimOf(text) {
  const equation = /^(.+?) {2}= {2}(.+)$/.exec(text);
  if (equation) return equation.slice(1);
  const [, check, test, verdict, inferred] =
    /^(.+?) extends (.+)\? {2}(yes|no)(?:, (\w+) = (?:(?!, \w+ = ).)+)? {2}->/.exec(text) ?? [];
  if (!verdict) return undefined;
  const value = inferred && new RegExp(`, ${inferred} = (.+) {2}->`).exec(text)[1];
  return [
    `(${check}) extends ${test} ? ${value ? `[${inferred}]` : '"yes"'} : "no"`,
    value ? `[${value}]` : `"${verdict}"`,
  ];
}

/**
 * Writes each claim, as the reader sees it, into the user's file, and has TypeScript 6
 * evaluate both sides afresh. Returns how many it confirmed: a claim that is cut short, or mixes the private names of
 * two files, cannot be compiled.
 */
export function confirm({ folder, file, text }, lines) {
  const claims = lines
    .map((line) => claimOf(line.text))
    .filter((claim) => claim && !/\.\.\.[;>, ]|…|Infinity|\(this step/.test(claim.join()));
  const code = claims.map(([left, right], index) => `type Left${index} = ${left};\ntype Right${index} = ${right};`);
  const program = createProgram(folder, { [file]: `${text}\n${code.join("\n")}` });
  const checker = program.getTypeChecker();
  const source = program.getSourceFile(file);
  const errors = [...program.getSyntacticDiagnostics(source), ...program.getSemanticDiagnostics(source)];
  const declared = (name) => source.statements.find((statement) => statement.name?.text === name);
  return claims.filter((claim, index) => {
    const sides = [`Left${index}`, `Right${index}`].map(declared);
    if (sides.some((side) => !side || errors.some(({ start }) => side.pos <= start && start < side.end))) return false;
    const [left, right] = sides.map((side) => checker.getTypeAtLocation(side.name));
    const isAny = (type) => !!(type.flags & ts.TypeFlags.Any);
    assert.ok(
      checker.isTypeAssignableTo(left, right) &&
        checker.isTypeAssignableTo(right, left) &&
        isAny(left) === isAny(right),
      `${claim.join("  is not  ")}, but ${checker.typeToString(left)}`,
    );
    return true;
  }).length;
}
