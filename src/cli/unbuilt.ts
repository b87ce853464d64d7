// A package of the repository that hands out built files has no types until it is built. Everything from it is then `any`,
// so a trial would pass fixes that fail after the build.
import type ts from "typescript";
import type { Compiler } from "../core/compiler/compiler";
import { importsOf } from "../core/compiler/syntax";
import { each, filter, type Task } from "../core/compiler/task";
import { dependentsOf } from "../core/rewrite";
import { isInFolder, isTypeScript, packageOf } from "../repository";

/** The names of the packages that are written in TypeScript. */
export function typedPackagesAmong(files: readonly string[]): string[] {
  const sources = files.filter(isTypeScript);
  const packages = files.filter((path) => path.endsWith("/package.json")).map((path) => packageOf(path)!);
  return packages.flatMap(({ name, folder }) => (name && sources.some((path) => isInFolder(path, folder)) ? name : []));
}

/** For each file of a project that depends on one of these packages and gets no types from it, the package's name. */
export function* findUnbuilt(compiler: Compiler, packages: readonly string[]): Task<Map<string, string>> {
  const paths = packages.length > 0 ? (yield* compiler.projectFiles()).filter(isTypeScript) : [];
  const specifiers = (yield* each(paths, compiler.sourceFile)).flatMap((file) => importsOf(file!));
  const unbuilt = new Map<string, string>();
  for (const name of packages) {
    const naming = specifiers.filter((specifier) => takesCodeFrom(compiler, specifier, name));
    const failing = yield* filter(naming, function* (specifier) {
      return !(yield* compiler.symbolAt(specifier));
    });
    const importers = failing.map((specifier) => specifier.getSourceFile());
    for (const { fileName } of yield* dependentsOf(compiler, importers)) unbuilt.set(fileName, name);
  }
  return unbuilt;
}

/** A style sheet or a picture has no types, built or not. */
function takesCodeFrom({ syntax }: Compiler, { text, parent }: ts.StringLiteralLike, name: string): boolean {
  if (!`${text}/`.startsWith(`${name}/`) || /\.(?![cm]?[jt]sx?$)[^./]+$/.test(text.slice(name.length))) return false;
  return !syntax.is(parent, "ImportDeclaration") || !!parent.importClause;
}
