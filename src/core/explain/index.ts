// Why a type is what it is.
export { describeTypeArgument, findTypeArguments } from "./call/typeArguments";
export { explainType, isExplainable, printLine, type ExplanationLine } from "./explain";
