// The attributes of a JSX tag, as the members of the object that they make.
import type ts from "typescript";
import type { Compiler } from "../../compiler/compiler";
import { valueOfAttribute } from "../../compiler/syntax";
import { each, type Task } from "../../compiler/task";
import type { Members } from "./members";

export function* attributesOf(compiler: Compiler, tag: ts.JsxOpeningLikeElement): Task<Members> {
  const { is } = compiler.syntax;
  const { properties } = tag.attributes;
  const members = yield* each(
    properties.filter((node) => is(node, "JsxAttribute")),
    function* (attribute) {
      const { name } = attribute;
      const value = valueOfAttribute(compiler.syntax, attribute);
      const type = value && (yield* compiler.typeAt(value));
      return {
        name: name.getText(),
        key: name.getText(),
        type: type && !compiler.isError(type) ? type : undefined,
        optional: false,
      };
    },
  );
  const hasChildren = is(tag, "JsxOpeningElement") && tag.parent.children.some((child) => child.getText().trim());
  return {
    // The compiler lets any name with a hyphen pass, and `key` belongs to no component.
    members: [
      ...members.filter(({ name }) => !name.includes("-") && name !== "key" && name !== "ref"),
      ...(hasChildren ? [{ name: "children", key: "children", type: undefined, optional: false }] : []),
    ],
    isFresh: true,
    mayHaveMore: properties.some((node) => is(node, "JsxSpreadAttribute")),
  };
}
