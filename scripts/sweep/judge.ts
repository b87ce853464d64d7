// Judges an edit in a library, with a second program. All of its files would take too long, so the nearest stand in.
import { positionsOfWord } from "../../src/core/base/text";
import { ancestorsOf, nameOf } from "../../src/core/compiler/syntax";
import { createProgram } from "../../test/support/compilers";
import { addedErrors, javascriptOf, textsAfter } from "../../test/support/harm";
import { ownFiles } from "../libraries";

const USERS = 12;

/** What is wrong with a fix or a refactoring at `node`, if anything. `before` are texts that it was made on. */
export function harmOf(folder, program, node, { title = "", edits }, before = {}) {
  const textOf = (name) => before[name] ?? program.getSourceFile(name).text;
  const after = textsAfter(edits, textOf);
  const name = ancestorsOf(node).map(nameOf).findLast(Boolean) ?? "";
  const users = ownFiles(program).filter(({ text }) => positionsOfWord(text, name).length > 0);
  // Where the callers were too many, the edited files must still hold no surprise.
  const checked = title.includes("callers not checked") ? [] : users.slice(0, USERS).map(({ fileName }) => fileName);
  const old = Object.keys(before).length > 0 ? createProgram(folder, before) : program;
  const now = createProgram(folder, { ...before, ...Object.fromEntries(after) }, "6.0", program);
  const added = addedErrors(old, now, [...new Set([...after.keys(), ...checked])]);
  if (added.length > Number(/reveals (\d+)/.exec(title)?.[1] ?? 0)) return `adds errors\n${added.join("\n")}`;
  const isOther = ([file, text]) => javascriptOf(file, text) !== javascriptOf(file, textOf(file));
  return !title.startsWith("Merge") && [...after].some(isOther) ? "changes the JavaScript" : undefined;
}
