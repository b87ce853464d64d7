// Reads the address of a document out of a compiler's path, for documents that are no files on disk.

export interface Address {
  scheme: string;
  authority: string;
  path: string;
}

/** `^/scheme/authority/path`, which a compiler may have resolved against its own folder. */
const ENCODED = /(?:^|\/)\^\/([a-z][a-z\d+.-]*)\/([^/]*)\/(.+)/i;
const NO_AUTHORITY = "ts-nul-authority";
/** A package of Yarn Plug'n'Play, as Yarn's other SDKs spell it or as the compiler does. */
const ZIPPED = /^(?:\^?zip:)?\/*(.+\.zip\/node_modules\/.+)/;

/** Undefined for an ordinary file. */
export function addressOf(file: string): Address | undefined {
  const [, scheme, authority, path] = ENCODED.exec(file) ?? [];
  if (scheme && path) {
    return {
      scheme,
      authority: authority === NO_AUTHORITY ? "" : authority!,
      // An unsaved document has a name, not a place.
      path: scheme === "untitled" ? path : `/${path}`,
    };
  }
  const zipped = ZIPPED.exec(file)?.[1];
  return zipped ? { scheme: "zip", authority: "", path: `/${zipped}` } : undefined;
}
