// The compiler interface for TypeScript 5 and 6, which run in this process.
import type ts from "typescript";
import type {
  Compiler,
  Home,
  Preferences,
  Questions,
  Signature,
  SignatureParts,
  Symbol,
  Type,
} from "../../core/compiler/compiler";
import { cached, runSync, wait } from "../../core/compiler/task";
import { findUnloadedUser, isIgnoredFor } from "../../repository";
import {
  asTasks,
  cpuTime,
  createAttempt,
  createFlags,
  isDependency,
  syntaxOf,
  tupleElement,
  type Hooks,
} from "../adapter";
import { errorsOfFile } from "./errors";
import { internal, type TypeScript } from "./internals";
import { nearbyProgram } from "./nearby";
import { printingAnswers } from "./printing";
import { createTrialProgram } from "./trial";
import { quietChecker } from "./uncheckedNames";

export interface ClassicHooks extends Hooks {
  /** Whether another plugin answers for a file from other text than the program's. */
  hasOtherText?: (file: ts.SourceFile) => boolean;
  otherProjectsWith?: (fileName: string) => Compiler[];
  preferencesFor?: (fileName: string) => Preferences & ts.UserPreferences;
}

export function classicCompiler(typescript: TypeScript, program: ts.Program, hooks: ClassicHooks = {}): Compiler {
  // Nodes get their parents when the checker binds them.
  program.getTypeChecker();
  return {
    ...asTasks(answerFrom(typescript, program, hooks), hooks),
    ...createFlags(typescript),
    syntax: syntaxOf(typescript.SyntaxKind),
    options: program.getCompilerOptions(),
    isStrict: (option) => internal(typescript).getStrictOptionValue(program.getCompilerOptions(), option),
    isIgnored: (fileName) => isIgnoredFor(program.getCompilerOptions().configFilePath as string | undefined, fileName),
    hoverLength:
      internal(typescript).defaultHoverMaximumTruncationLength ?? internal(typescript).defaultMaximumTruncationLength,
    cpuTime,
    attempt: createAttempt(hooks),
    withTexts: (texts, use) =>
      use(classicCompiler(typescript, createTrialProgram(typescript, program, texts), hooksOfTrial(hooks, texts))),
    withNearbyProject(nearby, use) {
      const other = nearbyProgram(typescript, program, nearby);
      return other
        ? use(classicCompiler(typescript, other, { checkCancelled: hooks.checkCancelled }))
        : wait(undefined);
    },
  };
}

/** The other projects of a trial hold its texts too. A trial of this compiler needs no clearing up, so it can be kept. */
function hooksOfTrial(hooks: ClassicHooks, texts: ReadonlyMap<string, string>): ClassicHooks {
  const trials = new Map<Compiler, Compiler>();
  const trialOf = (other: Compiler): Compiler => runSync(cached(trials, other, () => other.withTexts(texts, wait)));
  return { ...hooks, otherProjectsWith: (fileName) => hooks.otherProjectsWith?.(fileName).map(trialOf) ?? [] };
}

const asType = (type: Type): ts.Type => type as ts.Type;
const asSymbol = (symbol: Symbol): ts.Symbol => symbol as ts.Symbol;
const asSignature = (signature: Signature): ts.Signature => signature as ts.Signature;

function answerFrom(typescript: TypeScript, program: ts.Program, hooks: ClassicHooks): Questions {
  const { TypeFlags, ObjectFlags, SymbolFlags } = typescript;
  const checker = (): ts.TypeChecker => program.getTypeChecker();
  const quiet = quietChecker(typescript, program);
  // Each instantiation of a member is a new symbol, with the same comment.
  const documentations = new WeakMap<object, string>();
  // The parts of one hover each ask for its token.
  let touched: { file: ts.SourceFile; position: number; token: ts.Node } | undefined;
  const objectFlags = (type: Type): number =>
    asType(type).flags & TypeFlags.Object ? (type as ts.ObjectType).objectFlags : 0;
  const typeArguments = (type: Type): readonly ts.Type[] => checker().getTypeArguments(type as ts.TypeReference);
  const throughImports = (symbol: ts.Symbol | undefined): ts.Symbol | undefined => {
    if (!symbol) return undefined;
    return symbol.flags & SymbolFlags.Alias
      ? checker().getAliasedSymbol(symbol)
      : checker().getExportSymbolOfSymbol(symbol);
  };
  const homeOfFile = (file: ts.SourceFile): Home =>
    program.isSourceFileDefaultLibrary(file) ? "standard" : isDependency(file.fileName) ? "dependency" : "project";

  return {
    sourceFile: (fileName) => program.getSourceFile(fileName),
    projectFiles: () =>
      program.getSourceFiles().flatMap((file) => (homeOfFile(file) === "project" ? [file.fileName] : [])),
    errorsOf(fileName, limits) {
      const file = program.getSourceFile(fileName);
      if (!file) return [];
      const isElsewhere =
        internal(program).isSourceOfProjectReferenceRedirect(file.fileName) || hooks.hasOtherText?.(file);
      return isElsewhere ? undefined : errorsOfFile(typescript, program, file, limits);
    },
    isKnownToBeFine(node) {
      const { pos, end } = typescript.findAncestor(node, ({ parent }) => !parent || "statements" in parent)!;
      const errors = internal(program).getCachedSemanticDiagnostics(node.getSourceFile());
      return !!errors && !errors.some(({ start = pos }) => pos <= start && start < end);
    },
    mayShowError: (file, span) => hooks.mayShowError?.(file, span) ?? true,
    effort: () => program.getTypeCount(),
    unseenUserOf(exports) {
      const others = hooks.otherProjectsWith?.(exports.fileName) ?? [];
      return findUnloadedUser(
        exports,
        (path) => !!program.getSourceFile(path) || others.some((other) => runSync(other.sourceFile(path))),
      );
    },
    otherProjectsWith: (fileName) => hooks.otherProjectsWith?.(fileName) ?? [],
    preferencesFor: (fileName) => hooks.preferencesFor?.(fileName) ?? {},
    specifierFor(symbol, file) {
      const home = asSymbol(symbol).declarations?.[0]?.getSourceFile();
      const module = home && homeOfFile(home) === "project" ? checker().getSymbolAtLocation(home) : undefined;
      if (!module || throughImports(checker().tryGetMemberInModuleExports(symbol.name, module)) !== symbol)
        return undefined;
      const [options, preferences] = [program.getCompilerOptions(), hooks.preferencesFor?.(file.fileName) ?? {}];
      return internal(typescript).moduleSpecifiers.getModuleSpecifiers(
        module,
        checker(),
        options,
        file,
        program,
        preferences,
      )[0];
    },

    tokenAt(file, position) {
      if (touched?.file !== file || touched.position !== position)
        touched = { file, position, token: internal(typescript).getTouchingPropertyName(file, position) };
      return touched.token;
    },
    typeAt: quiet.typeAt,
    contextualTypeAt: (node) => checker().getContextualType(node),
    symbolAt: (node) => throughImports(quiet.symbolAt(node)),
    brokenImportAt(name) {
      const way = new Set<ts.Symbol>();
      let symbol = typescript.isShorthandPropertyAssignment(name.parent)
        ? checker().getShorthandAssignmentValueSymbol(name.parent)
        : quiet.symbolAt(name);
      for (
        ;
        symbol && symbol.flags & SymbolFlags.Alias && !way.has(symbol);
        symbol = checker().getImmediateAliasedSymbol(symbol)
      )
        way.add(symbol);
      return [...way].at(-1)?.declarations?.[0];
    },
    resolveName: (name, at, meaning) => throughImports(checker().resolveName(name, at, SymbolFlags[meaning], false)),
    resolvedSignatureAt: quiet.resolvedSignatureAt,

    declarationsOf: (symbol) => asSymbol(symbol).declarations ?? [],
    homeOf(symbol) {
      const declaration = asSymbol(symbol).declarations?.[0];
      return declaration && homeOfFile(declaration.getSourceFile());
    },
    homeOfFile,
    typeOfSymbol: (symbol) => checker().getTypeOfSymbol(asSymbol(symbol)),
    declaredTypeOf: (symbol) => checker().getDeclaredTypeOfSymbol(asSymbol(symbol)),
    documentationOf(symbol) {
      const { declarations } = asSymbol(symbol);
      const key = declarations?.length === 1 ? declarations[0]! : symbol;
      if (!documentations.has(key)) documentations.set(key, quiet.documentationOf(asSymbol(symbol)));
      return documentations.get(key)!;
    },
    isReadonly: (property) => isReadonly(typescript, asSymbol(property)),
    ownNamesOf: (symbol) => new Set(Array.from(asSymbol(symbol).members?.values() ?? [], ({ name }) => name)),
    exportOf: (module, name) => throughImports(checker().tryGetMemberInModuleExports(name, asSymbol(module))),
    ...printingAnswers(typescript, program),

    symbolOf: (type) => asType(type).getSymbol(),
    aliasOf(type) {
      const { aliasSymbol, aliasTypeArguments = [] } = asType(type);
      return aliasSymbol && { symbol: aliasSymbol, typeArguments: aliasTypeArguments };
    },
    instanceOf(type) {
      const isReference = objectFlags(type) & ObjectFlags.Reference;
      const target = (isReference ? (type as ts.TypeReference).target : type) as ts.InterfaceType;
      if (!(objectFlags(target) & ObjectFlags.ClassOrInterface)) return undefined;
      const own = [target.outerTypeParameters?.length ?? 0, target.typeParameters?.length ?? 0];
      return { symbol: target.symbol, typeArguments: isReference ? typeArguments(type).slice(...own) : [] };
    },
    partsOf(type, asWritten) {
      const { origin } = internal(asType(type));
      return asWritten && origin?.isUnion() ? origin.types : (type as ts.UnionOrIntersectionType).types;
    },
    operandsOf(type) {
      const { flags } = asType(type);
      if (flags & TypeFlags.Index) return [(type as ts.IndexType).type];
      if (flags & TypeFlags.Substitution) return [(type as ts.SubstitutionType).baseType];
      return [(type as ts.IndexedAccessType).objectType, (type as ts.IndexedAccessType).indexType];
    },
    arrayOf: (type) =>
      checker().isArrayType(asType(type))
        ? { element: typeArguments(type)[0]!, readonly: asType(type).symbol.name === "ReadonlyArray" }
        : undefined,
    tupleOf(type) {
      if (!checker().isTupleType(asType(type))) return undefined;
      const { elementFlags, labeledElementDeclarations, readonly } = (type as ts.TupleTypeReference).target;
      const types = typeArguments(type);
      const elements = elementFlags.map((flags, index) =>
        tupleElement(typescript, types[index]!, flags, labeledElementDeclarations?.[index]),
      );
      return { elements, readonly };
    },
    propertiesOf: (type) => checker().getPropertiesOfType(asType(type)),
    propertyOf: (type, name) => checker().getPropertyOfType(checker().getApparentType(asType(type)), name),
    indexSignaturesOf: (type) =>
      checker()
        .getIndexInfosOfType(asType(type))
        .map(({ keyType, type: value, isReadonly: readonly, declaration }) => ({
          name: (declaration?.parameters[0]?.name as ts.Identifier | undefined)?.text,
          key: keyType,
          value,
          readonly,
        })),
    signaturesOf: (type, kind) => checker().getSignaturesOfType(asType(type), typescript.SignatureKind[kind]),
    baseTypesOf: (type) => asType(type).getBaseTypes() ?? [],
    widenLiteral: (type) => checker().getBaseTypeOfLiteralType(asType(type)),
    literalType: (value) => (value === true ? checker().getTrueType() : stringType(typescript, checker(), value)),
    baseConstraintOf: (type) => checker().getBaseConstraintOfType(asType(type)),
    boundsOf: (type) => ({
      constraint: declaredConstraint(typescript, asType(type)),
      default: checker().getDefaultFromTypeParameter(asType(type)),
    }),
    isAssignable: (source, target) => checker().isTypeAssignableTo(asType(source), asType(target)),
    isImpossible: (type) => checker().isTypeAssignableTo(asType(type), checker().getNeverType()),
    isMissing: (type) => type !== checker().getUndefinedType(),

    partsOfSignature: (signature) => partsOfSignature(typescript, checker(), asSignature(signature)),
    declarationOfSignature: (signature) => asSignature(signature).declaration,
    instantiationOf(signature) {
      const { target, mapper } = internal(asSignature(signature));
      if (!target?.typeParameters || asSignature(signature).typeParameters) return undefined;
      const types = mapper?.targets ?? (mapper?.target ? [mapper.target] : []);
      return types.length === target.typeParameters.length ? { generic: target, typeArguments: types } : undefined;
    },
  };
}

/** The public `getConstraint` gives the base constraint, which turns `keyof T` into `string | number | symbol`. */
function declaredConstraint(typescript: TypeScript, parameter: ts.Type): ts.Type | undefined {
  const isConstrained = parameter.symbol.declarations?.some(
    (declaration) => typescript.isTypeParameterDeclaration(declaration) && declaration.constraint,
  );
  if (!isConstrained) return undefined;
  const base = parameter.getConstraint();
  return internal(parameter).constraint ?? base;
}

/** TypeScript 5.0 makes a literal type only from syntax. */
function stringType(typescript: TypeScript, checker: ts.TypeChecker, text: string): ts.Type {
  if (checker.getStringLiteralType) return checker.getStringLiteralType(text);
  const code = `type Text = ${JSON.stringify(text)}`;
  const [alias] = typescript.createSourceFile("text.ts", code, typescript.ScriptTarget.Latest, true).statements;
  return checker.getTypeFromTypeNode((alias as ts.TypeAliasDeclaration).type);
}

function isReadonly(typescript: TypeScript, property: ts.Symbol): boolean {
  const api = internal(typescript);
  const { SymbolFlags, ModifierFlags } = typescript;
  if (api.getCheckFlags(property) & api.CheckFlags.Readonly) return true;
  if (property.flags & SymbolFlags.Accessor) return !(property.flags & SymbolFlags.SetAccessor);
  return (api.getDeclarationModifierFlagsFromSymbol(property) & ModifierFlags.Readonly) !== 0;
}

function partsOfSignature(typescript: TypeScript, checker: ts.TypeChecker, signature: ts.Signature): SignatureParts {
  const api = internal(typescript);
  const { flags, thisParameter } = internal(signature);
  const predicate = checker.getTypePredicateOfSignature(signature);
  const parameters = signature.parameters.map((symbol, index) => {
    const rest = index === signature.parameters.length - 1 && (flags & api.SignatureFlags.HasRestParameter) !== 0;
    const declaration = symbol.valueDeclaration;
    const optional =
      declaration && typescript.isParameter(declaration)
        ? checker.isOptionalParameter(declaration)
        : index >= internal(signature).minArgumentCount;
    const type = rest ? checker.getTypeOfSymbol(symbol) : internal(checker).getParameterType(signature, index);
    return { name: symbol.name, type, optional: optional && !rest, rest };
  });
  return {
    typeParameters: signature.typeParameters ?? [],
    thisType: thisParameter && checker.getTypeOfSymbol(thisParameter),
    parameters,
    result: checker.getReturnTypeOfSignature(signature),
    predicate: predicate && {
      asserts: predicate.kind >= typescript.TypePredicateKind.AssertsThis,
      subject: predicate.parameterName ?? "this",
      type: predicate.type,
    },
    abstract: (flags & api.SignatureFlags.Abstract) !== 0,
  };
}
