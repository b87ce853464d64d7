// The numbers that tune an expansion.

export interface Limits {
  lines: number;
  depth: number;
  cpuMilliseconds: number;
  keepClosed: readonly string[];
  /** The text is meant to be pasted, so every name must resolve and nothing private may be dropped. */
  complete: boolean;
}

/** Over ten times the slowest hover on a real library. The other limits of a hover are settings. */
export const HOVER_CPU_MILLISECONDS = 1500;
export const COPY_LIMITS: Limits = { lines: 2000, depth: 50, cpuMilliseconds: 20_000, keepClosed: [], complete: true };
/** A page is about what a tall view shows before it is scrolled twice. */
export const EXPLORE_LIMITS = { rows: 100, cpuMilliseconds: 3000 };

export const READ = {
  /** Beyond this, the members of a union are not examined one by one. */
  largeUnion: 500,
  /** A longer type argument is about to be shown opened, so its comment abbreviates it. */
  longLabel: 48,
  /** What is left of it after that. */
  labelWidth: 60,
  /** A library's name with longer arguments than this would be cut off in the middle of them. */
  unreadableLabel: 90,
  /** A brief label shows this many levels of type arguments, and lists this long. */
  labelDepth: 2,
  labelParts: 3,
  /** The first sentence of a member's documentation has to share a line with the member. */
  sentenceWidth: 80,
  /** The search for the user's data looks at this many types in one expansion. */
  searchSteps: 600,
  /** It goes this deep, and along this many members of one type. */
  searchDepth: 8,
  searchWidth: 48,
  /** How many members in a row someone may have to read to get from a library's result to their data. */
  reads: 2,
  /** A file that declares more of one object's members than this is a base for many, such as an element's attributes. */
  crowd: 48,
  /** An interface that inherits more than this from the standard library is one of its kind, such as an array. */
  fewStandardMembers: 12,
  /** An object with more members is no row or reply, but something like all of CSS. */
  largestRow: 120,
  /** So many of a file's aliases are candidates for a lost name. The rest of the project never is. */
  aliasesInScope: 200,
  /** Two shapes are compared this deep. Below that they count as different. */
  comparisonDepth: 4,
};

export const POLICY = {
  /** Printing recurses, and must not overflow the stack. */
  maxNesting: 120,
  /** Each attempt at a copy closes one more level of types that had something cut inside. */
  maxAttempts: 4,
  /** Past this many lines, a copy opens each named type only once. */
  longCopy: 200,
  /** A few members of a union, tuple or parameter list always fit, or `"s" | "m" | "l" | null` would be cut. */
  shortList: 8,
  /** Of a library's many words, these show what kind they are. */
  examples: 3,
  /** Shares of a hover's lines that types with a name leave to those without: in a method's signature, and deep down. */
  reserved: { memberSignature: 0.8, deep: 1 / 3 },
  /** Where inherited members do not all fit, this many give an idea of them and leave room for the type's own. */
  inheritedSample: 8,
  /** The same for an object with many more methods than this. Each takes several lines, and Explore has them all. */
  methodSample: 8,
  /** The same for a member with many overloads. A function that is itself hovered lists them all. */
  overloadSample: 3,
  /** A longer comment wraps, and so costs a line. */
  wrappingComment: 40,
  /** A copy keeps a type with this many methods closed inside another, or it would run to thousands of lines. */
  manyMethods: 8,
  /** The lines of a hover for members that a library declares. With TypeScript's line, that is one screen. */
  libraryLines: 10,
  /** A library's list of more words than this, such as the colours of CSS, would take most of those lines. */
  manyWords: 24,
  /** A library's generic with no more members than this is never machinery. */
  fewMembers: 6,
  /** The share of functions that makes machinery. An event has a third, and is worth a look although no data is in it. */
  functionShare: { withData: 1 / 3, withoutData: 1 / 2 },
  /** So many of a library's members follow those with the user's data, which need the rest of the screen. */
  besideData: 5,
  /** An object with more members than this is shown once. */
  shortShape: 4,
  /** A library's object that holds nothing of the user's gets one line: about this many members. */
  oneLineSample: 3,
  /** A library's member without the user's data is left out where it would take more than a long line. */
  minorWidth: 130,
  /** A component with fewer props of its own than this fills them up with some that it has from elsewhere. */
  fewProps: 3,
  filledProps: 7,
  /** In a type that holds nothing of the user's, names keep their arguments this deep, and at most this many. */
  asideDepth: 2,
  asideArguments: 3,
  /** A library nests one generic in itself as deep as the user's data goes, and sometimes for ever. */
  maxRepeats: 5,
  /** A function type that returns its own kind has shown the pattern after this many rounds. */
  functionRepeats: 2,
  /** More members than this to tell variants apart would crowd out their data. */
  maxDiscriminants: 2,
  /** This many variants without data may go before the one with it, and still leave it in sight. */
  fewVariants: 3,
  /** More variants than this cannot each show something. */
  maxVariants: 32,
  /** The variants of a union are shown whole while they take at most this share of the lines. */
  variantShare: 0.6,
  /** A variant needs its discriminant and two more members to be recognised. */
  leastShare: 3,
};

export const PRINT = {
  /** About what a hover shows before it wraps. */
  width: 72,
  /** A sample of an object is worth a longer line, because broken up it would push the rest out of sight. */
  sampleWidth: 88,
  /** Less of a sentence than this says nothing. */
  shortestComment: 20,
  /** Two lines of a hover. */
  commentWidth: 140,
  /** Breaking a group that is shorter than this gains nothing. */
  shortGroup: 24,
  /** Among more items than this, the short ones beside a broken one would be overlooked. */
  huggingItems: 3,
  /** A longer list fills its lines. */
  stackedItems: 6,
  /** A comment on a union spells out this many of its members that have no name: enough for `null | undefined`. */
  wordsInNote: 2,
};
