const LITERALS = /"(?:\\.|[^"\\])*"|`(?:\\.|[^`\\])*`/g;

/** One line of at most `width` characters. Spaces within a line stay, because in a literal type they count. */
export function clip(text: string, width: number): string {
  const line = text
    .slice(0, width * 8)
    .replace(/\s*[\r\n\u2028\u2029]\s*/g, " ")
    .trim();
  return line.length > width ? `${line.slice(0, width - 1).replace(/[\ud800-\udbff]$/, "")}…` : line;
}

export function isIdentifier(text: string): boolean {
  return /^[a-z$_][\w$]*$/i.test(text) || /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u.test(text);
}

export function isWordAt(text: string, start: number, word: string): boolean {
  return !/[\w$]/.test(text.charAt(start - 1) + text.charAt(start + word.length));
}

export function positionsOfWord(text: string, word: string): number[] {
  const positions: number[] = [];
  for (let at = word ? text.indexOf(word) : -1; at >= 0; at = text.indexOf(word, at + word.length))
    if (isWordAt(text, at, word)) positions.push(at);
  return positions;
}

/** Whether a printed type uses a name, outside its string literals. */
export function mentions(code: string, name: string): boolean {
  return code.match(/"(?:\\.|[^"\\])*"|[\p{ID_Continue}$]+/gu)?.includes(name) ?? false;
}

/** Whether the compiler cut a label short. */
export function isCut(label: string): boolean {
  return /\.\.\.(?![\p{ID_Continue}$[({])/u.test(label.replace(LITERALS, '""'));
}

export function count(amount: number, noun: string): string {
  return `${amount} ${noun}${amount === 1 ? "" : noun.endsWith("x") ? "es" : "s"}`;
}

export function lineEndOf(text: string): string {
  return /\r?\n/.exec(text)?.[0] ?? "\n";
}

/** The space with which the line of a position starts. */
export function indentAt(text: string, position: number): string {
  return /^[ \t]*/.exec(text.slice(text.lastIndexOf("\n", position - 1) + 1, position))![0];
}

/** Shorter words differ in one letter by chance, as `id` and `is` do. */
const MISSPELT_LENGTH = 4;

/** Whether two words differ only in their case, in one letter, or in the order of two neighbours. */
export function isMisspelling(word: string, other: string): boolean {
  if (word === other || Math.max(word.length, other.length) < MISSPELT_LENGTH || /\d/.test(word + other)) return false;
  const [a, b] = [[...word.toLowerCase()], [...other.toLowerCase()]];
  for (const end of [0, -1])
    while (a.length > 0 && a.at(end) === b.at(end)) [a, b].forEach((letters) => letters.splice(end, 1));
  return Math.max(a.length, b.length) < 2 || (a.length === 2 && a.reverse().join() === b.join());
}
