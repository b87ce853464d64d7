// How the projects of TypeScript 5 and 6 get their files.
import type ts from "typescript";
import { isDependency } from "../compilers/adapter";
import type { InternalHost, TypeScript } from "../compilers/classic/internals";

type HostFactory = (options: ts.CompilerOptions) => ts.CompilerHost & InternalHost;

/** The projects of a repository mostly have the same dependencies. Those that are still in memory are not parsed again. */
export function createHostFactory(typescript: TypeScript, needsDocumentation: boolean): HostFactory {
  const parsed = new Map<string, WeakRef<ts.SourceFile>>();
  const registry = typescript.createDocumentRegistry();
  // Like `tsc`, this skips the comments of dependencies. The option came with TypeScript 5.3.
  const jsDocParsingMode = needsDocumentation ? undefined : typescript.JSDocParsingMode?.ParseForTypeErrors;
  return (options) => {
    const host = typescript.createCompilerHost(options, true);
    const settings = registry.getKeyForCompilationSettings({ ...options, pathsBasePath: undefined });
    return {
      ...host,
      // As in the editor, a referenced project counts by its sources, so it need not be built.
      useSourceOfProjectReferenceRedirect: () => !options.disableSourceOfProjectReferenceRedirect,
      getSourceFile(fileName, how, ...rest) {
        if (!isDependency(fileName) || typeof how !== "object") return host.getSourceFile(fileName, how, ...rest);
        const key = [settings, how.impliedNodeFormat, fileName].join(" ");
        const file = parsed.get(key)?.deref() ?? host.getSourceFile(fileName, { ...how, jsDocParsingMode }, ...rest);
        if (file?.isDeclarationFile) parsed.set(key, new WeakRef(file));
        return file;
      },
    };
  };
}
