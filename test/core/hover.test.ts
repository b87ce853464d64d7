import assert from "node:assert/strict";
import { BOX } from "../plugin/support";
import { onEachCompiler } from "../support/compilers";
import { hoverChecks } from "../support/hoverChecks";

const SHOP = `interface Category { title: string }
interface Product {
  sku: string;
  /** In cents. Never negative. */
  price: number;
  category: Category;
}
interface PagedResponse<T> { items: T[]; next: string | null }
interface ApiResponse<T> { status: number; result: T; errors?: Error[] }
`;

onEachCompiler("the hover", (version) => {
  const { hover, shows, isSilent } = hoverChecks(version);

  it("shows the whole shape, with every name kept and linked", async () => {
    const { code, links, project } = await hover(`${SHOP}declare const ‸v: ApiResponse<PagedResponse<Product>>;`);
    assert.equal(
      code,
      `type Expanded = { // ApiResponse<T = PagedResponse<Product>>
  status: number;
  result: { // PagedResponse<T = Product>
    items: { // Product
      sku: string;
      price: number; // In cents.
      category: { title: string }; // Category
    }[];
    next: string | null;
  };
  errors?: Error[];
};`,
    );
    const names = ["ApiResponse", "PagedResponse", "Product", "Category"];
    assert.deepEqual(
      links.map(({ name }) => name),
      names,
    );
    assert.deepEqual(
      links.map(({ start }) => start),
      names.map((name) => project.text.indexOf(`interface ${name}`) + 10),
    );
  });

  isSilent("to a primitive", "const ‸v = 1;");
  isSilent("to library types", "declare const v: ‸Promise<Date[]>;");
  isSilent("to an anonymous object", "const ‸v = { a: [1], f: (n: number) => n };");
  isSilent("to an alias that TypeScript shows whole", "type ‸A = Partial<{ a: 1 }>;");
  isSilent("to dots that are only text", 'declare const ‸v: { s: "Wait..." };');
  shows("dots in a template", `${BOX}declare const ‸v: Box<\`\${string}...\`>;`, "{ held: `${string}...` }");
  isSilent("to an enum", "enum E { A }\ndeclare const ‸v: E;");
  isSilent("to a type parameter", "function f<T extends { a: 1 }>(‸v: Partial<T>) {}");
  isSilent("to an unknown name", "declare const ‸v: Missing<1>;");
  isSilent("to a keyword", `${BOX}‸declare const v: Box<1>;`);
  isSilent("when it is off", `${BOX}declare const ‸v: Box<1>;`, { settings: { enabled: false } });
});
