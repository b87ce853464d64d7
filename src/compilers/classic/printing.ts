// The questions that TypeScript 5 and 6 answer by printing. They are the dearest, so the common cases take short cuts.
import type ts from "typescript";
import type { Questions, Type } from "../../core/compiler/compiler";
import { formatFlags, isMappedText } from "../adapter";
import { internal, type TypeScript } from "./internals";

type Printing = Pick<Questions, "print" | "syntaxOf" | "printKey" | "symbolKeyOf" | "waitsForKeys">;

export function printingAnswers(typescript: TypeScript, program: ts.Program): Printing {
  const { TypeFlags, SymbolFlags } = typescript;
  const checker = (): ts.TypeChecker => program.getTypeChecker();

  const print: Printing["print"] = (handle, style = {}) => {
    const type = handle as ts.Type;
    const word = wordFor(type, style.at);
    if (word) return word;
    const text = checker().typeToString(type, style.at, formatFlags(typescript, style));
    if (!style.at || !/import\("(\w:)?\//.test(text)) return text;
    return typescript
      .createPrinter({ removeComments: true })
      .printNode(typescript.EmitHint.Unspecified, syntaxOf(type, style)!, style.at.getSourceFile());
  };

  /** Without a tracker, TypeScript 5 writes a module by its absolute path. */
  const syntaxOf: Printing["syntaxOf"] = (type, style = {}) => {
    // The second flag changes nothing here, but keeps the checker from reusing the node that `print` has just cached.
    const { IgnoreErrors, OmitParameterModifiers } = typescript.NodeBuilderFlags;
    const flags = formatFlags(typescript, style) | IgnoreErrors | OmitParameterModifiers;
    const tracker = { moduleResolverHost: program, trackSymbol: () => false };
    return internal(checker()).typeToTypeNode(type as ts.Type, style.at, flags, tracker, tracker);
  };

  function wordFor(type: ts.Type, at: ts.Node | undefined): string | undefined {
    if (type.isStringLiteral() && !(type.flags & TypeFlags.EnumLike))
      return /^[\w .:/-]{0,80}$/.test(type.value) ? `"${type.value}"` : undefined;
    const isPlainParameter = type.isTypeParameter() && !at && type.symbol?.flags === SymbolFlags.TypeParameter;
    return isPlainParameter ? type.symbol.name : undefined;
  }

  function waitsForKeys(mapped: Type): boolean {
    checker().getPropertiesOfType(mapped as ts.Type);
    const { constraintType: keys, nameType, containsError } = internal(mapped as ts.Type);
    const parts = keys?.isUnion() ? keys.types : keys ? [keys] : [];
    if (parts.some(({ flags }) => flags & (TypeFlags.Index | TypeFlags.TypeVariable))) return true;
    const plain = TypeFlags.Literal | TypeFlags.String | TypeFlags.Number | TypeFlags.ESSymbolLike | TypeFlags.Never;
    if (keys && !nameType && !containsError && parts.every(({ flags }) => flags & plain)) return false;
    return isMappedText(print(mapped, { unaliased: true }));
  }

  return {
    print,
    syntaxOf,
    waitsForKeys,
    printKey: (property) => checker().symbolToString(property as ts.Symbol),
    symbolKeyOf(handle, at) {
      const property = handle as ts.Symbol;
      if (!String(property.escapedName).startsWith("__@")) return undefined;
      const written =
        property.valueDeclaration && typescript.getNameOfDeclaration(property.valueDeclaration)?.getText();
      if (written && /^\[Symbol\.\w+\]$/.test(written)) return written;
      return checker()
        .symbolToString(property, at)
        .replace(/^[^[]*/, "");
    },
  };
}
