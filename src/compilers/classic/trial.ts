import type ts from "typescript";
import { internal, type InternalHost, type TypeScript } from "./internals";

/**
 * A program like `base` in which some files hold other text. It shares every other parsed file and every resolved
 * import with `base`, so making one costs a few milliseconds.
 */
export function createTrialProgram(
  typescript: TypeScript,
  base: ts.Program,
  texts: ReadonlyMap<string, string>,
): ts.Program {
  return typescript.createProgram({
    rootNames: base.getRootFileNames(),
    options: base.getCompilerOptions(),
    projectReferences: base.getProjectReferences(),
    host: hostSharing(typescript, base, texts),
    oldProgram: base,
  });
}

/** It knows only the files of `base`. */
export function hostSharing(
  typescript: TypeScript,
  base: ts.Program,
  texts: ReadonlyMap<string, string>,
): ts.CompilerHost {
  const options = base.getCompilerOptions();
  const references = referencedProjects(base.getResolvedProjectReferences());
  const caseSensitive = internal(base).useCaseSensitiveFileNames();
  // An editor may spell a path in another letter case than the program does.
  const changed = new Map(Array.from(texts, ([fileName, text]) => [base.getSourceFile(fileName), text]));

  function getSourceFile(fileName: string): ts.SourceFile | undefined {
    const file = base.getSourceFile(fileName);
    const text = file && changed.get(file);
    if (!file || text === undefined) return file && (internal(file).redirectInfo?.unredirected ?? file);
    return withText(typescript, file, text);
  }

  const host: ts.CompilerHost & InternalHost = {
    ...typescript.createCompilerHost(options),
    getSourceFile,
    // Without it, every file would read its package.json from disk again.
    getModuleResolutionCache: () => internal(base).getModuleResolutionCache(),
    writeFile: () => undefined,
    getCurrentDirectory: () => base.getCurrentDirectory(),
    useCaseSensitiveFileNames: () => caseSensitive,
    getCanonicalFileName: (fileName) => (caseSensitive ? fileName : fileName.toLowerCase()),
    getParsedCommandLine: (fileName) => references.get(fileName),
    useSourceOfProjectReferenceRedirect: () => !options.disableSourceOfProjectReferenceRedirect,
    resolveModuleNameLiterals: (literals, _name, redirect, _options, file) => {
      const original = base.getSourceFile(file.fileName);
      return literals.map((literal) => {
        const mode = typescript.getModeForUsageLocation(file, literal, redirect?.commandLine.options ?? options);
        const known =
          original &&
          (internal(base).getResolvedModule?.(original, literal.text, mode) ??
            internal(original).resolvedModules?.get(literal.text, mode));
        return (
          known ?? typescript.resolveModuleName(literal.text, file.fileName, options, host, undefined, redirect, mode)
        );
      });
    },
  };
  return host;
}

/** One trial mostly differs from the next in a few files, so the others need not be parsed and bound again. */
const lastVersions = new WeakMap<ts.SourceFile, WeakRef<ts.SourceFile>>();

function withText(typescript: TypeScript, file: ts.SourceFile, text: string): ts.SourceFile {
  const known = [file, lastVersions.get(file)?.deref()].find((version) => version?.text === text);
  if (known) return known;
  const { setExternalModuleIndicator, scriptKind, packageJsonScope } = internal(file);
  const { languageVersion, impliedNodeFormat } = file;
  const how = { languageVersion, impliedNodeFormat, setExternalModuleIndicator };
  const version = Object.assign(typescript.createSourceFile(file.fileName, text, how, true, scriptKind), {
    packageJsonScope,
  });
  lastVersions.set(file, new WeakRef(version));
  return version;
}

function referencedProjects(
  references: readonly (ts.ResolvedProjectReference | undefined)[] = [],
  found = new Map<string, ts.ParsedCommandLine>(),
): Map<string, ts.ParsedCommandLine> {
  for (const reference of references) {
    if (!reference || found.has(reference.sourceFile.fileName)) continue;
    found.set(reference.sourceFile.fileName, reference.commandLine);
    referencedProjects(reference.references, found);
  }
  return found;
}
