// The type parameters that one generic for all twins could have, the loosest first.
//
//     orderByTitle(all: Song[])   orderByArtist(all: Song[])   ->   orderBy<T>(all: T[], key: keyof T)
import type ts from "typescript";
import { append } from "../../base/groups";
import type { Compiler } from "../../compiler/compiler";
import type { Syntax } from "../../compiler/syntax";
import { each, filter, type Task } from "../../compiler/task";
import { soleTypeOf } from "../../compiler/types";
import { findLinks, siteAt, type Group } from "../../flow";
import {
  createWriter,
  fingerprintOf,
  freeParameterName,
  indexed,
  intersection,
  keyOf,
  literal,
  objectOf,
  reference,
  treeOfNode,
  treeOfType,
  union,
  UNKNOWN,
  writtenTree,
  type TypeTree,
} from "../../rewrite";
import { constraintsFor } from "../constraints";
import type { Given } from "../keepTypes";
import { differingKeysOf, differingTypesOf, outlineOf, type Twin } from "./twins";

export interface Parameter {
  name: string;
  constraint?: TypeTree | undefined;
  /** Where the first twin writes what it stands for. */
  sites: readonly ts.Node[];
  /** What it stands for in each twin. */
  given: readonly Given[];
}

export interface Variant {
  parameters: readonly Parameter[];
  /** Where the twins read different members. */
  key?: Key & {
    type: TypeTree;
    /** The first twin's written types that are the type of that member. */
    values: readonly { site: ts.Node; tree: TypeTree }[];
  };
}

interface Key {
  /** Of the function's new parameter. */
  name: string;
  /** In the first twin. */
  reads: readonly ts.PropertyAccessExpression[];
  /** The member of each twin. */
  given: readonly string[];
}

/** One generic with more is harder to read than its twins. */
const MAX_PARAMETERS = 4;

/** Or why there are none. */
export function* variantsFor(compiler: Compiler, twins: readonly Twin[]): Task<Variant[] | string> {
  const { syntax } = compiler;
  const { host } = twins[0]!;
  const places = new Map<string, ts.Node[][]>();
  for (const nodes of differingTypesOf(syntax, twins))
    append(places, fingerprintOf(nodes.map((node) => treeOfNode(syntax, node))), nodes);
  if (places.size > MAX_PARAMETERS) return `They differ in ${places.size} types, which is too many for one generic.`;
  const differing = [...places.values()].map((all) => ({ sites: all.map(([own]) => own!), given: all[0]! }));

  const reads = differingKeysOf(syntax, twins);
  const objectSites = reads[0] ? yield* sitesOfObject(compiler, twins[0]!, reads[0][0]!) : [];
  const isShared = objectSites.length > 0 && !differing.some(({ sites }) => sites.includes(objectSites[0]!));
  const parameters: Parameter[] = [];
  for (const each of [
    ...(isShared ? [{ sites: objectSites, given: twins.map(() => objectSites[0]!) }] : []),
    ...differing,
  ])
    parameters.push({
      ...each,
      name: yield* freeParameterName(
        compiler,
        twins.map((twin) => twin.host),
        parameters.map(({ name }) => name),
      ),
    });

  const choices = yield* constraintsOf(compiler, host, parameters);
  const ranks = Array.from({ length: Math.max(1, ...choices.map(({ length }) => length)) }, (_, rank) =>
    parameters.map((parameter, index) => ({
      ...parameter,
      constraint: choices[index]![Math.min(rank, choices[index]!.length - 1)],
    })),
  );
  if (reads.length === 0) return ranks.map((each) => ({ parameters: each }));
  const object = ranks[0]!.find(({ sites }) => sites.includes(objectSites[0]!));
  return yield* variantsWithKey(compiler, twins, reads, ranks[0]!, object, isShared);
}

/** For each parameter: what the body needs, and last the twins' own types. */
function* constraintsOf(
  compiler: Compiler,
  host: ts.Node,
  parameters: readonly Parameter[],
): Task<(TypeTree | undefined)[][]> {
  const { syntax } = compiler;
  const sites = parameters.flatMap((parameter) => parameter.sites.map((node) => siteAt(syntax, node)));
  const links = yield* findLinks(compiler, [host], sites, { followsAll: true });
  const groupsOf = ({ sites: own }: Parameter): Group[] => own.map((site) => links.graph.variables.get(site)!.group);
  const writer = createWriter(links, host, parameters.flatMap(groupsOf), (group) => {
    const parameter = parameters.find((each) => groupsOf(each).includes(group));
    return parameter ? reference(parameter.name) : UNKNOWN;
  });
  return yield* each(parameters, function* ({ sites: own, given }) {
    return [...(yield* constraintsFor(writer, own)), union(given.map((node) => writtenTree(syntax, node as ts.Node)))];
  });
}

/** Where the twin writes the type of the object whose member it reads. */
function* sitesOfObject(compiler: Compiler, twin: Twin, read: ts.PropertyAccessExpression): Task<ts.Node[]> {
  const { syntax } = compiler;
  const object = yield* soleTypeOf(compiler, yield* compiler.typeAt(read.expression));
  const written = [...outlineOf(syntax, twin).types];
  for (const type of written) written.push(...outlineOf(syntax, twin, type).types);
  if (!object || compiler.typeIs(object, "TypeParameter")) return [];
  return yield* filter(
    written.filter((node) => syntax.is(node, "TypeReference", "TypeLiteral")),
    function* (node) {
      return (yield* compiler.typeAt(node)) === object;
    },
  );
}

function* variantsWithKey(
  compiler: Compiler,
  twins: readonly Twin[],
  reads: readonly ts.PropertyAccessExpression[][],
  parameters: readonly Parameter[],
  object: Parameter | undefined,
  isShared: boolean,
): Task<Variant[]> {
  const { host } = twins[0]!;
  const key: Key = {
    name: freeKeyName(compiler.syntax, twins),
    reads: reads.map(([own]) => own!),
    given: reads[0]!.map(({ name }) => name.text),
  };
  const memberTypes = yield* each(reads[0]!, compiler.typeAt);
  const values = yield* filter(parameters, function* (parameter) {
    const types = yield* each(parameter.given as ts.Node[], compiler.typeAt);
    return !!object && parameter !== object && types.every((type, index) => type === memberTypes[index]);
  });
  const others = parameters.filter((parameter) => parameter !== object && !values.includes(parameter));
  const K = yield* freeParameterName(
    compiler,
    twins.map((twin) => twin.host),
    [],
    true,
  );
  function variant(holder: Parameter[], whole: TypeTree, keys: TypeTree): Variant {
    const tree = indexed(whole, reference(K));
    return {
      parameters: [...holder, ...others, { name: K, constraint: keys, sites: [], given: key.given.map(literal) }],
      key: { ...key, type: reference(K), values: values.flatMap(({ sites }) => sites.map((site) => ({ site, tree }))) },
    };
  }
  const listed = union(key.given.map(literal));
  if (!object) return [variant([], UNKNOWN, listed)];

  const T = reference(object.name);
  const rest = withoutMember(object.constraint, key.given[0]!);
  const loose = { ...object, constraint: rest[0] };
  const record = reference(
    "Record",
    reference(K),
    union(yield* each(memberTypes, (type) => treeOfType(compiler, type, host))),
  );
  return [
    ...(values.length === 0 ? [{ parameters: [loose, ...others], key: { ...key, type: keyOf(T), values: [] } }] : []),
    variant([loose], T, keyOf(T)),
    variant([{ ...object, constraint: intersection([...rest, record]) }], T, keyOf(T)),
    ...(isShared ? [variant([], writtenTree(compiler.syntax, object.sites[0]!), listed)] : []),
  ];
}

/** What the body needs of the object apart from the member that becomes the key. */
function withoutMember(constraint: TypeTree | undefined, name: string): TypeTree[] {
  const members = constraint?.kind === "object" ? constraint.members.filter(({ key }) => key !== name) : [];
  return members.length > 0 ? [objectOf(members)] : [];
}

function freeKeyName(syntax: Syntax, twins: readonly Twin[]): string {
  for (let index = 0; ; index++) {
    const name = ["key", "field"][index] ?? `key${index}`;
    if (!twins.some((twin) => outlineOf(syntax, twin).names.some(({ text }) => text === name))) return name;
  }
}
