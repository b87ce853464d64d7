import assert from "node:assert/strict";
import { expandCompletely } from "../../../../src/core/expand/copy";
import { onEachCompiler, runOn } from "../../../support/compilers";
import { writeProject } from "../../../support/files";
import { hoverChecks } from "../../../support/hoverChecks";

const many = (amount, line) => Array.from({ length: amount }, (_, index) => line(index)).join("; ");
const files = {
  "node_modules/view/index.d.ts": `
export interface Element { type: any; props: any; key: string | null }
export interface Attributes<E> { ${many(60, (index) => `on${index}?: (target: E) => void`)} }
export interface Exotic<P> { (props: P): Element | null; displayName?: string }
export declare class Component<P> { constructor(props: P); props: P; render(): Element }
declare global { namespace JSX { interface Element { type: any; props: any; key: string | null } interface ElementAttributesProperty { props: {} } } }`,
  "node_modules/@kit/base/index.d.ts": "export interface Base { asChild?: boolean; slot?: string }",
  "node_modules/@kit/styled/styles.d.ts": `export interface Styles { ${many(60, (index) => `s${index}?: 1`)} }`,
  "node_modules/@kit/styled/base.d.ts": 'export interface Base { hidden?: true | "print"; size?: "s" | "m" }',
  "node_modules/@kit/styled/cell/index.d.ts":
    'export declare const Cell: import("view").Exotic<import("../styles").Styles & import("../base").Base>;',
  "node_modules/@kit/css/states.d.ts": `export interface States { ${many(60, (index) => `s${index}?: 1`)} }`,
  "node_modules/@kit/css/space.d.ts": 'export interface Space { gap?: "s" | "m"; margin?: number }',
  "node_modules/@kit/box/index.d.ts": `
import type { States } from "@kit/css/states";
import type { Space } from "@kit/css/space";
import type { Element, Exotic } from "view";
export declare const Box: Exotic<States & Space & { inline?: boolean }>;
export declare const Any: <As = {}>(props: { inline?: boolean } & Omit<As, "inline">) => Element;
export declare const Head: <More = {}>(props: More & { title?: string | Element; ${many(12, (index) => `h${index}?: 1`)} }) => Element;`,
  "node_modules/@kit/tabs/index.d.ts": `
import type { Attributes, Element, Exotic } from "view";
import type { Base } from "@kit/base";
interface Own { value?: string; onPick?: (value: string) => void; flow?: "row" | "column"; loop?: boolean }
export type TabsProps = Omit<Attributes<HTMLDivElement> & Base & Own, "on0">;
export declare const Tabs: Exotic<TabsProps>;
export declare const Chart: Exotic<{ ${many(20, (index) => `p${index}?: number`)}; kind?: "bar" | "pie"; rows: number[] }>;
export declare const Pick: Exotic<(Own & { look: "flat" }) | (Own & { look: "round" })>;
export declare const Menu: Exotic<Own> & { Item: Exotic<{}> };
export declare const Text: <As = "p">(props: As extends string ? Own & { as?: As } : never) => Element;`,
};
const HEAD = 'import * as view from "view";\nimport { Tabs, Chart, Text, type TabsProps } from "@kit/tabs";\n';
const OWN = ["value", "onPick", "flow", "loop"];

onEachCompiler("the hover on a component", (version) => {
  const { hover, isSilent } = hoverChecks(version);
  const layout = { files, ending: "tsx", options: { jsx: "preserve" } };
  const keysIn = (code) => Array.from(code.matchAll(/(?:^ {2}|[{;] )(\w+)\??: /gm), (match) => match[1]);

  function lists(title, source, keys, comment) {
    it(title, async () => {
      const { code } = await hover(source.startsWith("import") ? source : HEAD + source, layout);
      assert.deepEqual(keysIn(code).sort(), [...keys].sort(), code);
      if (comment) assert.match(code, comment);
    });
  }

  lists("shows its own props on a tag, and counts the rest", "<‸Tabs />;", OWN, /the props of Tabs[^]*… 61 more/);
  lists("shows the same on its import", HEAD.replace("Tabs,", "‸Tabs,"), OWN, /the props of Tabs[^]*… 61 more/);
  lists("adds a prop from another package that the tag passes", "<‸Tabs asChild />;", [...OWN, "asChild"]);
  lists(
    "shows a library's props on the declaration of a wrapper",
    "function ‸Wrap(props: TabsProps) { return <Tabs {...props} /> }",
    [...OWN, "asChild", "slot"],
    /the props of Wrap/,
  );
  lists("shows them on a rest of them", "function Wrap({ loop, ...‸rest }: TabsProps) {}", [
    "value",
    "onPick",
    "flow",
    "asChild",
    "slot",
  ]);
  lists(
    "shows the project's props, and counts an element's",
    "const ‸Card = (props: view.Attributes<HTMLElement> & { tone: 1 }) => <Tabs />;",
    ["tone"],
    /… 60 more/,
  );
  lists(
    "shows the props behind a library's type of component",
    "declare const ‸Card: view.Exotic<{ tone: 1 } & view.Attributes<HTMLElement>>;",
    ["tone"],
  );
  lists(
    "prefers what is passed, named, required or a choice, within ten lines",
    "const p18 = 1;\n<‸Chart p19={1} rows={[]} />;",
    ["p0", "p1", "p2", "p3", "p4", "p5", "p18", "p19", "kind", "rows"],
  );
  lists(
    "takes props that wait for a type argument from the first tag",
    `${HEAD.replace("Text,", "‸Text,")}<Text />;`,
    [...OWN, "as"],
    /the props of Text on line 3/,
  );
  lists(
    "does so too for the project's component that a library has made",
    `${HEAD}const ‸Label = Text;\n<Label />;`,
    [...OWN, "as"],
    /the props of Label on line 4/,
  );
  lists(
    "shows the props of one that renders nothing",
    "function ‸Idle(props: { tone: 1 } & view.Attributes<1>) { return null }\nIdle.title = '';",
    ["tone"],
    /the props of Idle/,
  );
  lists(
    "shows the props of a class",
    "class ‸Panel extends view.Component<{ tone: 1 } & view.Attributes<1>> {}",
    ["tone"],
    /the props of Panel/,
  );
  it("takes a tag whose name is a string", async () => {
    const source =
      "declare global { namespace JSX { interface IntrinsicElements { b: { look: Look } } } }\ninterface Look { dark: 1 }\nconst Tag = 'b';\n<‸Tag look={{ dark: 1 }} />;";
    assert.match((await hover(HEAD + source, layout)).code, /the props of Tag[^]*dark: 1/);
  });
  it("shows what the variants of its props share", async () =>
    assert.match((await hover('import { ‸Pick } from "@kit/tabs";', layout)).code, /onPick\?[^]*loop\?/));
  it("lists all overloads of the user's own", async () => {
    const overloads =
      "declare function ‸Go(p: { to: 1 }): JSX.Element;\ndeclare function Go(p: { run: 1 }): JSX.Element;";
    assert.match((await hover(HEAD + overloads, layout)).code, /\(p: \{ to: 1 \}\)[^]*\(p: \{ run: 1 \}\)/);
  });
  lists(
    "fills up with the choices alone, where its package gives all the same",
    'import { ‸Cell } from "@kit/styled/cell";',
    ["size"],
  );
  lists(
    "counts the styles of a sister package, also those that the tag passes",
    'import { Box } from "@kit/box";\n<‸Box margin={1} s1={1} />;',
    ["inline"],
  );
  it("takes a tag's attributes for no declarations of the project's", async () => {
    const { code } = await hover(
      'import { Head } from "@kit/box";\ndeclare const t: string;\n<‸Head title={t} />;',
      layout,
    );
    assert.deepEqual([keysIn(code).length, /title: string;/.test(code)], [10, true], code);
  });
  isSilent("to props that only a tag would settle", 'import { ‸Any } from "@kit/box";', layout);
  isSilent("to the first name of a compound tag", 'import { Menu } from "@kit/tabs";\n<‸Menu.Item />;', layout);
  it("takes a context for no component", async () => {
    const source =
      "interface Look { dark: boolean }\ndeclare const ‸Theme: view.Exotic<{ value: Look }> & { Provider: 1 };";
    assert.doesNotMatch((await hover(HEAD + source, layout)).code, /the props of/);
  });
  it("puts the project's props before the library's", async () => {
    const { code } = await hover(`${HEAD}const ‸Card = (props: TabsProps & { tone: 1 }) => <Tabs />;`, layout);
    assert.equal(keysIn(code)[0], "tone");
  });
  isSilent(
    "to a wrapper of a plain element",
    `${HEAD}const Box = (props: view.Attributes<HTMLElement>) => <Tabs />;\n<‸Box />;`,
    layout,
  );
  isSilent("to an element", `${HEAD}declare const ‸icon: view.Element;`, layout);

  it("leaves the whole type to Copy", async () => {
    const project = writeProject(`${HEAD}<‸Tabs />;`, layout);
    const { text, isExact } = await runOn(version, project, (compiler) =>
      expandCompletely(compiler, project.file, project.position),
    );
    assert.deepEqual([isExact, text.match(/^ {2}\w+\?: /gm).length], [true, 65]);
  });
});
