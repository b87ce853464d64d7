import { onEachCompiler } from "../../support/compilers";
import { fixChecks, JSX } from "../../support/fixChecks";

onEachCompiler("an arrow that is read as a tag", (version) => {
  const { check } = fixChecks(version);

  const arrow = (name, source, expected) => check(name, source, expected, { ending: "tsx", before: JSX });
  arrow("unclosed", "const f = <‸T>(x: T) => x;", "const f = <T,>(x: T) => x;");
  arrow("closed at the end", "const f = <‸T>(x: T) => x</T>;", "const f = <T,>(x: T) => x;");
  arrow("closed at once", "const f = <‸T></T>(x: T): T => x;", "const f = <T,>(x: T): T => x;");
  arrow(
    "from the stray arrow",
    "const f = <Item>(x: Item) =‸> { return x };",
    "const f = <Item,>(x: Item) => { return x };",
  );
  arrow("async", "const f = async <‸T>(x: T) => x;", "const f = async <T,>(x: T) => x;");
  arrow("const", "const f = <‸const T>(x: T) => x;", "const f = <const T,>(x: T) => x;");
  arrow("not a component", "declare const T: () => JSX.Element;\nconst v = <‸T>(x) => x</T>;", undefined);
  arrow("not an element", "const v = <‸b>(x) => x</b>;", undefined);
  arrow("not text in brackets", "const v = <‸Missing>(optional)</Missing>;", undefined);
});
