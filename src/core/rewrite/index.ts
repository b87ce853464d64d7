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
export { isInScope } from "./edits/imports";
export { styleOf, type Style } from "./edits/style";
export {
  addTypeArguments,
  annotate,
  declareTypeParameters,
  isBareRest,
  removeAnnotation,
  type TypeParameterDraft,
} from "./edits/syntaxEdits";
export { writeDrafts } from "./edits/write";
export { commandAllowance, editorAllowance, hasBeenSlow, isUsedUp, type Allowance } from "./gate/allowance";
export { firstSound, mends, remarkOn, type Checked } from "./gate/check";
export { filesWithNewErrors } from "./gate/errors";
export { isOptionalChain } from "./gate/javascript";
export { checkTogether, type Obstacle, type Verdict } from "./gate/together";
export { editsFor, nodeIn, withTrial, type Trial } from "./gate/trial";
export { isSeenByFramework, type Unseen } from "./gate/unseen";
export {
  confirming,
  revealing,
  type Fix,
  type FixRequest,
  type Offer,
  type Plan,
  type Refactored,
  type Refactoring,
} from "./plan";
export { describeAssumption, type Assumption } from "./proof/assumption";
export { freeParameterName } from "./signature/declare";
export { hostsOf, isComponent, mentionsOfType } from "./signature/hosts";
export { writeSignature } from "./signature/signature";
export { canEditWith, rootAround, takersOf } from "./signature/takers";
export { planTypeParameters, usefulGroupsAt } from "./signature/typeParameters";
export { isExportedByPackage, isExportedInProject, typesFitting } from "./types/declaredNames";
export { constraintOf, createWriter, declaredBoundsOf } from "./types/demands";
export { joinTypes, type Joined } from "./types/join";
export { treeOfNode, writtenTree } from "./types/nodes";
export { codeOfMember, lengthOf, showCode } from "./types/print";
export { glanceAt, memberFor, treeOfType, uncutTreeOf, wholeTreeOf } from "./types/read";
export { treeOfTerm, typeOfConcrete, type TypeWriter } from "./types/terms";
export {
  alternativesOf,
  ANY,
  arrayOf,
  distinct,
  fingerprintOf,
  form,
  hasKeyword,
  hasName,
  indexed,
  innermostOf,
  intersection,
  isEmptyObject,
  isKeyword,
  isNamed,
  isPartial,
  isSame,
  isShape,
  keyOf,
  keyword,
  listOf,
  literal,
  objectOf,
  reference,
  subtreesOf,
  union,
  UNKNOWN,
  withoutKeywords,
  type Code,
  type Member,
  type Reference,
  type TypeTree,
} from "./types/tree";
export { boundBy } from "./uses/names";
export { dependentsOf } from "./uses/project";
export { hasUnseenUser, isExported, isSeenOutside, nearestReferencesTo, referencesTo } from "./uses/references";
