// Puts types that exist only as text together without changing their meaning.

/** The text in parentheses, if a `[]` after it or a `&` beside it would bind tighter than it does. */
export function asOperand(text: string): string {
  return /[|&]|=>|^(keyof|readonly) /.test(topLevelOf(text)) ? `(${text})` : text;
}

export function isFunctionText(text: string): boolean {
  return topLevelOf(text).includes("=>");
}

function topLevelOf(text: string): string {
  let outer = text.replaceAll("=>", "→");
  for (let previous = ""; outer !== previous;) {
    previous = outer;
    outer = outer.replace(/"[^"]*"|\([^()]*\)|\{[^{}]*\}|\[[^[\]]*\]|<[^<>]*>/g, "");
  }
  return outer.replaceAll("→", "=>");
}
