// What a repository holds, as far as that can be told without a compiler.
export { findUnloadedUser, isIgnoredFor } from "./editor";
export { createImportIndex, mentionsAny, type ImportIndex } from "./imports";
export { packageOf } from "./packages";
export { foldersAround, isConfig, isEmbedding, isInFolder, isTypeScript } from "./paths";
export { readRepository, rootOf, type Repository } from "./repository";
