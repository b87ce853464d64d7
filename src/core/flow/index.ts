// Where values go, as rough types. It proposes, and knows nothing of edits.
export { variableOfParameter } from "./annotations";
export { link, memberOf } from "./assign";
export {
  findDependents,
  findLinks,
  isEntry,
  isUseful,
  soleVariable,
  sourceChainOf,
  summarize,
  type Links,
} from "./links";
export { declaredMember, withoutAliases } from "./lookup";
export { isVariableSignature, siteAt, writtenAround, type Site } from "./sites";
export {
  concrete,
  contentsOf,
  membersInside,
  GUARD,
  isFollowed,
  named,
  resolveVariable,
  sitesOf,
  UNDEFINED,
  unionOf,
  variablesIn,
  variablesOutOf,
  type BuiltIn,
  type Concrete,
  type FunctionTerm,
  type Group,
  type NamedTerm,
  type Term,
  type Variable,
} from "./terms";
