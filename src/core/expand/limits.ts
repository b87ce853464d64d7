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
  /** The first sentence of a member's documentation has to share a line with the member. */
  sentenceWidth: 80,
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
  /** Shares of a hover's lines that types with a name leave to those without: in a method's signature, and deep down. */
  reserved: { memberSignature: 2 / 3, deep: 1 / 3 },
  /** Where inherited members do not all fit, this many give an idea of them and leave room for the type's own. */
  inheritedSample: 8,
  /** The same for a member with many overloads. A function that is itself hovered lists them all. */
  overloadSample: 3,
  /** A longer comment wraps, and so costs a line. */
  wrappingComment: 40,
  /** An interface that inherits more than this from the standard library is one of its kind, such as an array. */
  fewStandardMembers: 12,
  /** A dependency's object of this size is still taken in at a glance. */
  smallObject: 12,
  /** With this many methods, a generic is there for its type arguments. */
  manyMethods: 4,
  /** More variants than this cannot each show something. */
  maxVariants: 16,
  /** A variant needs its discriminant and two more members to be recognised. */
  leastShare: 3,
};

export const PRINT = {
  /** About what a hover shows before it wraps. */
  width: 72,
  /** Two lines of a hover. */
  commentWidth: 140,
  /** Breaking a group that is shorter than this gains nothing. */
  shortGroup: 24,
};
