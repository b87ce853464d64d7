// Edits signatures, finds their uses, compiles the result and gives a verdict.
export { editorAllowance, isUsedUp, type Allowance } from "./allowance";
export { firstSound, remarkOn } from "./check";
export { typesFitting } from "./declaredNames";
export { withImports, withoutImports } from "./imports";
export type { Fix, FixRequest, Plan } from "./plan";
export { printType } from "./printType";
export { identifiersNamed, referencesTo } from "./references";
export { annotate, insertionIn, isBareRest, removeAnnotation, replacement } from "./syntaxEdits";
export { checkTogether, type Result } from "./together";
export { editedNodesOf, editsFor } from "./trial";
export { planTypeParameters, usefulGroupsAt } from "./typeParameters";
export { constraintOf, textOfTerm, typeOfConcrete, type TypeWriter } from "./typeText";
