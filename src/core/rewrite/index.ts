// Edits signatures, finds their uses, compiles the result and gives a verdict.
export { commandAllowance, editorAllowance, isUsedUp, type Allowance } from "./allowance";
export { firstSound, mends, remarkOn, type Checked } from "./check";
export { freeParameterName } from "./declare";
export { isExportedInProject, typesFitting } from "./declaredNames";
export { hostsOf, mentionsOfType } from "./hosts";
export { withImports, withoutImports } from "./imports";
export { joinTypes, type Joined } from "./join";
export { changesMetadata } from "./metadata";
export type { Fix, FixRequest, Offer, Plan, Refactored, Refactoring } from "./plan";
export { printType } from "./printType";
export { identifiersNamed, importersOf, referencesTo } from "./references";
export { writeSignature } from "./signature";
export {
  addTypeArguments,
  annotate,
  declareTypeParameters,
  insertionIn,
  isBareRest,
  removeAnnotation,
  replacement,
} from "./syntaxEdits";
export { checkTogether, type Result } from "./together";
export { editedNodesOf, editsFor, textsAfter } from "./trial";
export { planTypeParameters, usefulGroupsAt } from "./typeParameters";
export { constraintOf, declaredBoundsOf, textOfKey, textOfTerm, typeOfConcrete, type TypeWriter } from "./typeText";
