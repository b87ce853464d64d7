// The compiler interface for TypeScript 7.1, which answers from another process.
import type ts from "typescript";
import type * as ast from "typescript-7.1/ast";
import type * as api from "typescript-7.1/async";
import {
  isPlainScript,
  type Compiler,
  type Exports,
  type Home,
  type Symbol,
  type PrintStyle,
  type Type,
  type UnseenUser,
} from "../../core/compiler/compiler";
import { each, runAsync, wait } from "../../core/compiler/task";
import { findUnloadedUser, isIgnoredFor } from "../../repository";
import {
  asTasks,
  cpuTime,
  createAttempt,
  createFlags,
  formatFlags,
  isDependency,
  isMappedText,
  syntaxOf,
  tupleElement,
  type Answers,
  type Hooks,
} from "../adapter";
import { createErrorsOf } from "./errors";
import { asNode, asSignature, asSymbol, asType, createResolver, remembered } from "./handles";
import { countTypeParameters } from "./internals";
import { partsOfSignature } from "./signatures";

/** The client must be of the server's own version, so it is handed in like the compiler. */
export interface NativeModules {
  api: typeof api;
  ast: typeof ast;
}

export function supportsNativeVersion(version: string): boolean {
  const [major = 0, minor = 0] = version.split(".").map(Number);
  return major > 7 || (major === 7 && minor >= 1);
}

export function nativeCompiler(
  modules: NativeModules,
  snapshot: api.Snapshot,
  project: api.Project,
  hooks: Hooks = {},
): Compiler {
  const options = project.program.getCompilerOptions();
  const others = new Map<api.Project, Compiler>();
  async function otherProjectsWith(fileName: string): Promise<Compiler[]> {
    const all = snapshot.getProjects().filter(({ id }) => id !== project.id);
    const files = await Promise.all(all.map(({ program }) => program.getSourceFileMetadata(fileName)));
    return all
      .filter((_, index) => files[index])
      .map(
        (other) => others.get(other) ?? others.set(other, nativeCompiler(modules, snapshot, other, hooks)).get(other)!,
      );
  }
  async function unseenUserOf(exports: Exports): Promise<UnseenUser | undefined> {
    const loaded = [compiler, ...(await otherProjectsWith(exports.fileName))];
    const paths = await runAsync(each(loaded, ({ projectFiles }) => projectFiles()));
    const keys = new Set(paths.flat().map((path) => project.program.getCanonicalFileName(path)));
    return findUnloadedUser(exports, (path) => keys.has(project.program.getCanonicalFileName(path)));
  }
  const compiler: Compiler = {
    ...asTasks({ ...answerFrom(modules, project, hooks), otherProjectsWith, unseenUserOf }, hooks),
    ...createFlags(modules.api),
    syntax: syntaxOf(modules.ast.SyntaxKind),
    options,
    isStrict: (option) => options[option] ?? options.strict ?? true,
    isIgnored: (fileName) => isIgnoredFor(project.configFileName, fileName),
    hoverLength: 500,
    isRemote: true,
    cpuTime,
    attempt: createAttempt(hooks),
    withTexts: (texts, use) =>
      wait(
        withSnapshot(
          snapshot.update({ fileSystem: { kind: "layer", files: Object.fromEntries(texts) }, ensurePrograms: true }),
          (trial) => runAsync(use(nativeCompiler(modules, trial, trial.getProject(project.id)!, hooks))),
        ),
      ),
    withNearbyProject: ({ config }, use) =>
      wait(
        withSnapshot(snapshot.update({ openProjects: [config] }), async (wider) => {
          const other = wider.getConfiguredProject(config);
          if (other) await runAsync(use(nativeCompiler(modules, wider, other, hooks)));
        }),
      ),
  };
  return compiler;
}

/** The server keeps a snapshot's programs alive until it is disposed of. */
export async function withSnapshot<Result>(
  coming: Promise<api.Snapshot>,
  use: (snapshot: api.Snapshot) => Promise<Result>,
): Promise<Result> {
  const snapshot = await coming;
  try {
    return await use(snapshot);
  } finally {
    await snapshot.dispose();
  }
}

/** The client forgets them with each snapshot. */
const standardFiles = new Set<string>();

async function isStandard(program: api.Program, path: string): Promise<boolean> {
  if (standardFiles.has(path)) return true;
  const mayBe = program.getCompilerOptions().libReplacement || /\/lib\.[^/]*ts$/.test(path);
  if (mayBe && (await program.getSourceFileMetadata(path))?.isDefaultLibrary) standardFiles.add(path);
  return standardFiles.has(path);
}

/** Where a content mapper has failed, the program holds an empty file. */
async function hasLostItsText(program: api.Program, fileName: string): Promise<boolean> {
  const file = fileName.endsWith(".json") ? undefined : await program.getSourceFile(fileName);
  return !!file?.contentMapper && file.text === "";
}

function keywordOf({ TypeFlags: flags }: typeof api, type: api.Type): string | undefined {
  const keywords = flags.String | flags.Number | flags.BigInt | flags.Null | flags.Undefined | flags.Void;
  return type.flags & keywords ? (type as api.IntrinsicType).intrinsicName : undefined;
}

function answerFrom(
  { api: native, ast: trees }: NativeModules,
  project: api.Project,
  hooks: Hooks,
): Omit<Answers, "otherProjectsWith" | "unseenUserOf"> {
  const { checker, program } = project;
  const { SymbolFlags } = native;
  const resolve = createResolver(project);
  const throughImports = async (symbol: api.Symbol | undefined): Promise<api.Symbol | undefined> =>
    symbol && (symbol.flags & SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol.getExportSymbol());
  const homeOfFile = async (path: string): Promise<Home> => {
    if (await isStandard(program, path)) return "standard";
    return isDependency(path) ? "dependency" : "project";
  };
  // No flags at all would mean the server's defaults, so one is set that changes nothing.
  const print = (type: Type, style: PrintStyle): Promise<string> =>
    checker.typeToString(
      asType(type),
      style.at && asNode(style.at),
      formatFlags(native, style) | native.TypeFormatFlags.OmitParameterModifiers,
    );
  const printPlainly = remembered((type: Type) => print(type, {}));
  const ownNamesOf = remembered(
    async (symbol: Symbol) => new Set(Array.from((await asSymbol(symbol).getMembers()).values(), ({ name }) => name)),
  );
  const signaturesOf = {
    Call: remembered((type: Type) => checker.getSignaturesOfType(asType(type), native.SignatureKind.Call)),
    Construct: remembered((type: Type) => checker.getSignaturesOfType(asType(type), native.SignatureKind.Construct)),
  };
  const propertyFinders = remembered(async (type: Type) => {
    const apparent = await checker.getApparentType(asType(type));
    return remembered((name: string) => checker.getPropertyOfType(apparent, name));
  });
  // Whoever asks for one of these soon asks for the others.
  const referenceOf = remembered(async (type: api.TypeReference) => {
    const [target, typeArguments, isArray, symbol] = await Promise.all([
      type.getTarget(),
      checker.getTypeArguments(type),
      checker.isArrayType(type),
      type.getSymbol(),
    ]);
    return { target, typeArguments, isArray, symbol };
  });

  return {
    sourceFile: async (fileName) => (await program.getSourceFile(fileName)) as ts.SourceFile | undefined,
    async projectFiles() {
      const names = (await program.getSourceFileNames()).filter((name) => !isDependency(name));
      const isHeld = async (name: string): Promise<boolean> =>
        (await homeOfFile(name)) === "project" && (isPlainScript(name) || !(await hasLostItsText(program, name)));
      const held = await Promise.all(names.map(isHeld));
      return names.filter((_, index) => held[index]);
    },
    errorsOf: createErrorsOf(native, project),
    isKnownToBeFine: () => false,
    mayShowError: (file, span) => hooks.mayShowError?.(file, span) ?? true,
    effort: () => 0,
    preferencesFor: (fileName) => hooks.preferencesFor?.(fileName) ?? {},
    // The server knows the user's preferences, and gives the module only as part of a finished import.
    async specifierFor(symbol, file) {
      const [declaration] = asSymbol(symbol).declarations;
      if (!declaration || isDependency(declaration.path)) return undefined;
      const edits = await project.languageService
        .getImportEditsForSymbols(file.fileName, [asSymbol(symbol)])
        .catch(() => []);
      return /from ["'](.+)["']/.exec(edits.map(({ newText }) => newText).join())?.[1];
    },

    tokenAt: (file, position) => trees.getTouchingPropertyName(asNode(file), position) as unknown as ts.Node,
    typeAt: remembered((node) => checker.getTypeAtLocation(asNode(node))),
    contextualTypeAt: remembered((node) => checker.getContextualType(asNode(node))),
    symbolAt: remembered(async (node) => throughImports(await checker.getSymbolAtLocation(asNode(node)))),
    async brokenImportAt(name) {
      const way = new Set<api.Symbol>();
      let symbol = await (Number(name.parent.kind) === Number(trees.SyntaxKind.ShorthandPropertyAssignment)
        ? checker.getShorthandAssignmentValueSymbol(asNode(name.parent))
        : checker.getSymbolAtLocation(asNode<ast.Node>(name)));
      for (
        ;
        symbol && symbol.flags & SymbolFlags.Alias && !way.has(symbol);
        symbol = await checker.getImmediateAliasedSymbol(symbol)
      )
        way.add(symbol);
      return resolve([...way].at(-1)?.declarations[0]);
    },
    resolveName: async (name, at, meaning) =>
      throughImports(await checker.resolveName(name, SymbolFlags[meaning], asNode<ast.Node>(at))),
    resolvedSignatureAt: remembered((call) => checker.getResolvedSignature(asNode(call))),

    declarationsOf: async (symbol) =>
      (await Promise.all(asSymbol(symbol).declarations.map(resolve))).filter((node) => node !== undefined),
    homeOf(symbol) {
      const [declaration] = asSymbol(symbol).declarations;
      return declaration && homeOfFile(declaration.path);
    },
    homeOfFile: ({ fileName }) => homeOfFile(fileName),
    typeOfSymbol: remembered((symbol) => checker.getTypeOfSymbol(asSymbol(symbol))),
    declaredTypeOf: (symbol) => checker.getDeclaredTypeOfSymbol(asSymbol(symbol)),
    documentationOf: (symbol) => checker.getDocumentationCommentOfSymbol(asSymbol(symbol)),
    isReadonly: (property) => checker.isReadonlySymbol(asSymbol(property)),
    symbolKeyOf: async (property, at) =>
      String(asSymbol(property).escapedName).startsWith("__@")
        ? (await checker.symbolToString(asSymbol(property), asNode(at))).replace(/^[^[]*/, "")
        : undefined,
    ownNamesOf,
    exportOf: async (module, name) => throughImports(await checker.getMemberInModuleExports(asSymbol(module), name)),
    printKey: (property) => checker.symbolToString(asSymbol(property)),

    print: (type, style) => keywordOf(native, asType(type)) ?? (style ? print(type, style) : printPlainly(type)),
    syntaxOf: async (type, style = {}) =>
      (await checker.typeToTypeNode(
        asType(type),
        style.at && asNode(style.at),
        formatFlags(native, style) | native.NodeBuilderFlags.IgnoreErrors,
      )) as ts.Node | undefined,
    symbolOf: (type) => asType(type).getSymbol(),
    async aliasOf(type) {
      const [symbol, typeArguments] = await Promise.all([
        asType(type).getAliasSymbol(),
        asType(type).getAliasTypeArguments(),
      ]);
      return symbol && { symbol, typeArguments };
    },
    async instanceOf(handle) {
      const type = asType(handle);
      const { target = type, typeArguments = [] } = type.isTypeReference() ? await referenceOf(type) : {};
      if (!target.isClassOrInterface()) return undefined;
      const [symbol, { outer, all }] = await Promise.all([target.getSymbol(), countTypeParameters(target)]);
      return symbol && { symbol, typeArguments: typeArguments.slice(outer, all) };
    },
    async partsOf(handle, asWritten) {
      const type = asType(handle);
      const origin = asWritten && type.isUnionType() ? await type.getOrigin() : undefined;
      return (origin?.isUnionType() ? origin : (type as api.UnionType)).getTypes();
    },
    async operandsOf(handle) {
      const type = asType(handle);
      if (type.isIndexedAccessType()) return Promise.all([type.getObjectType(), type.getIndexType()]);
      return [await (type.isSubstitutionType() ? type.getBaseType() : (type as api.IndexType).getTarget())];
    },
    async arrayOf(handle) {
      const type = asType(handle);
      if (!type.isTypeReference()) return undefined;
      const { isArray, typeArguments, symbol } = await referenceOf(type);
      return isArray ? { element: typeArguments[0]!, readonly: symbol?.name === "ReadonlyArray" } : undefined;
    },
    async tupleOf(handle) {
      const type = asType(handle);
      if (!type.isTupleType()) return undefined;
      const [target, { typeArguments: types }] = await Promise.all([type.getTarget(), referenceOf(type)]);
      const labels = await Promise.all((target.labeledElementDeclarations ?? []).map(resolve<ts.NamedTupleMember>));
      const elements = target.elementFlags.map((flags, index) =>
        tupleElement(native, types[index]!, flags, labels[index]),
      );
      return { elements, readonly: target.readonly };
    },
    // The compiler finds all of a type's members at once, and the client remembers them.
    propertiesOf: remembered(async (handle) => {
      const type = asType(handle);
      const symbol = await type.getSymbol();
      const names = symbol && symbol.flags & (SymbolFlags.Class | SymbolFlags.Interface) && ownNamesOf(symbol);
      const others = [type.getIndexInfos(), type.getCallSignatures(), type.getConstructSignatures(), names];
      return (await Promise.all([checker.getPropertiesOfType(type), ...others]))[0];
    }),
    propertyOf: async (type, name) => (await propertyFinders(type))(name),
    indexSignaturesOf: remembered(async (type) =>
      Promise.all(
        (await checker.getIndexInfosOfType(asType(type))).map(async (info) => ({
          name: (
            (await resolve<ts.IndexSignatureDeclaration>(info.declaration))?.parameters[0]?.name as
              ts.Identifier | undefined
          )?.text,
          key: info.keyType,
          value: info.valueType,
          readonly: info.isReadonly,
        })),
      ),
    ),
    signaturesOf: (type, kind) => signaturesOf[kind](type),
    baseTypesOf: async (type) => (await asType(type).getBaseTypes()) ?? [],
    widenLiteral: (type) => checker.getBaseTypeOfLiteralType(asType(type)),
    literalType: (value) => (value === true ? checker.getTrueType() : checker.getStringLiteralType(value)),
    baseConstraintOf: (type) => checker.getBaseConstraintOfType(asType(type)),
    boundsOf: remembered(async (type) => {
      const [constraint, fallback] = await Promise.all([
        checker.getConstraintOfTypeParameter(type as api.TypeParameter),
        checker.getDefaultFromTypeParameter(type as api.TypeParameter),
      ]);
      return { constraint, default: fallback };
    }),
    isAssignable: (source, target) => checker.isTypeAssignableTo(asType(source), asType(target)),
    waitsForKeys: async (type) =>
      isMappedText(await checker.typeToString(asType(type), undefined, formatFlags(native, { unaliased: true }))),
    isImpossible: async (type) => ((await checker.getReducedType(asType(type))).flags & native.TypeFlags.Never) !== 0,
    isMissing: async (type) => type !== (await checker.getUndefinedType()),

    partsOfSignature: remembered((signature) => partsOfSignature(native, checker, resolve, asSignature(signature))),
    declarationOfSignature: (signature) => resolve(asSignature(signature).declaration),
    async instantiationOf(handle) {
      const signature = asSignature(handle);
      const generic = await signature.getTarget();
      if (!generic?.typeParameters?.length || signature.typeParameters?.length) return undefined;
      return { generic, typeArguments: await signature.getTypeArguments() };
    },
  };
}
