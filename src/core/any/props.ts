// The type of a component's props, from what its tags pass and what its body reads.
//
//     const Card = ({ title, footer }: any) => …   <Card title="a" />   ->   { title: string; footer?: ReactNode }
import type ts from "typescript";
import { append } from "../base/groups";
import { isIdentifier } from "../base/text";
import { nameOf, valueOfAttribute } from "../compiler/syntax";
import { each, type Task } from "../compiler/task";
import {
  hasKeyword,
  joinTypes,
  keyword,
  memberFor,
  objectOf,
  subtreesOf,
  UNKNOWN,
  type Member,
  type TypeTree,
} from "../rewrite";
import type { Facts } from "./facts";

export function* asPropsOfTags(facts: Facts, demanded: TypeTree | undefined): Task<TypeTree[]> {
  const { site, holder, tags } = facts;
  const passed = [site.node, site.node.parent].includes(holder) ? valuesPassed(facts) : undefined;
  if (!passed?.size) return [];
  const read = (demanded && subtreesOf(demanded).find((tree) => tree.kind === "object")?.members) ?? [];
  const members = yield* each([...passed], function* ([key, nodes]): Task<Member> {
    const isOptional = nodes.length < tags.length;
    const type = yield* typeOfValues(facts, nodes);
    return type
      ? memberFor(key, type, isOptional)
      : { ...(read.find((member) => member.key === key) ?? { key, type: UNKNOWN }), isOptional };
  });
  const others = read.filter(({ key }) => typeof key === "string" && !passed.has(key));
  const hasChildren = ({ parent: tag }: ts.JsxAttributes): boolean =>
    facts.compiler.syntax.is(tag, "JsxOpeningElement");
  return [
    objectOf([
      ...members,
      ...others.map((member) => ({ ...member, isOptional: member.key !== "children" || !tags.every(hasChildren) })),
    ]),
  ];
}

/** Undefined if a tag spreads its props, which could be any. An attribute that stands alone has no value. */
function valuesPassed({ compiler: { syntax }, tags }: Facts): Map<string, (ts.Node | undefined)[]> | undefined {
  const values = new Map<string, (ts.Node | undefined)[]>();
  for (const attribute of tags.flatMap(({ properties }) => [...properties])) {
    if (!syntax.is(attribute, "JsxAttribute") || !isIdentifier(attribute.name.getText())) return undefined;
    if (nameOf(attribute) !== "key") append(values, attribute.name.getText(), valueOfAttribute(syntax, attribute));
  }
  return values;
}

function* typeOfValues({ compiler, site }: Facts, nodes: readonly (ts.Node | undefined)[]): Task<TypeTree | undefined> {
  const types = yield* each(
    nodes.filter((node) => node !== undefined),
    compiler.typeAt,
  );
  const tree = types.length === 0 ? keyword("boolean") : (yield* joinTypes(compiler, types, site.node))?.tree;
  return tree && !hasKeyword(tree, "any", "never") ? tree : undefined;
}
