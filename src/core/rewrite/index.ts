// Edits signatures, finds their uses, compiles the result and gives a verdict.
export {
  draftsByFile,
  fingerprintOfDrafts,
  insertionIn,
  removal,
  replacement,
  treesWrittenBy,
  type Draft,
} from "./edits/draft";
export { writeDrafts } from "./edits/imports";
export {
  addTypeArguments,
  annotate,
  declareTypeParameters,
  isBareRest,
  removeAnnotation,
  type TypeParameterDraft,
} from "./edits/syntaxEdits";
export { commandAllowance, editorAllowance, isUsedUp, type Allowance } from "./gate/allowance";
export { firstSound, mends, remarkOn, type Checked } from "./gate/check";
export { changesMetadata } from "./gate/metadata";
export { checkTogether, type Result } from "./gate/together";
export { editedNodesOf, editsFor, textsAfter } from "./gate/trial";
export type { Fix, FixRequest, Offer, Plan, Refactored, Refactoring } from "./plan";
export { freeParameterName } from "./signature/declare";
export { hostsOf, mentionsOfType } from "./signature/hosts";
export { writeSignature } from "./signature/signature";
export { planTypeParameters, usefulGroupsAt } from "./signature/typeParameters";
export { isExportedInProject, typesFitting } from "./types/declaredNames";
export { constraintOf, createWriter, declaredBoundsOf } from "./types/demands";
export { joinTypes, type Joined } from "./types/join";
export { treeOfNode, writtenTree } from "./types/nodes";
export { codeOfMember, lengthOf, showCode } from "./types/print";
export { glanceAt, memberFor, treeOfType } from "./types/read";
export { treeOfTerm, typeOfConcrete, type TypeWriter } from "./types/terms";
export {
  alternativesOf,
  ANY,
  arrayOf,
  distinct,
  hasKeyword,
  hasName,
  innermostOf,
  intersection,
  isEmptyObject,
  isKeyword,
  isNamed,
  isPartial,
  isSame,
  isShape,
  keyword,
  listOf,
  objectOf,
  reference,
  subtreesOf,
  union,
  UNKNOWN,
  withoutKeywords,
  type Member,
  type TypeTree,
} from "./types/tree";
export { identifiersNamed, importersOf, referencesTo } from "./uses/references";
