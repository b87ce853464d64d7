// Asks the compiler for the value of any part of a declaration, by writing it into a trial text as an alias.
//
// The part goes beside its declaration, where its names mean what they should, as a generic "template". The question
// goes beside the type that is being explained, where the arguments are in scope. `declare global` connects the two.
// Both wrap their type in a tuple, so that the compiler does not print our alias as its name.
import type ts from "typescript";
import { applyEdits, insertion, type Edit } from "../../base/edits";
import { append } from "../../base/groups";
import type { Backstop } from "../../compiler/backstop";
import type { Compiler, Type } from "../../compiler/compiler";
import { ancestorsOf, isModule, nameOf, nodeAt, type Syntax } from "../../compiler/syntax";
import { each, type Task } from "../../compiler/task";

type Reader<Answer> = (trial: Compiler, type: Type) => Task<Answer>;

interface Probe {
  name: string;
  read: Reader<void>;
  isAnswered: boolean;
}

export interface Prober {
  /** Declares `type Name<parameters> = [body]` beside a node, and returns what to call it in a question. */
  template(beside: ts.Node, parameters: readonly string[], body: string): string;
  /**
   * Evaluates a one-element tuple. `code` names its element in later questions. The answer is undefined if the type did
   * not resolve, or the backstop was reached. An anchor is evaluated first in every later trial, which keeps unions in one order.
   */
  ask<Answer>(
    tuple: string,
    read: Reader<Answer>,
    isAnchor?: boolean,
  ): Task<{ code: string; answer: Answer | undefined }>;
  readonly backstop: Backstop;
}

/** Runs `work`, and one trial each time that all of it waits for answers. */
export function* withProbes<Result>(
  compiler: Compiler,
  root: ts.Node,
  backstop: Backstop,
  work: (prober: Prober) => Task<Result>,
): Task<Result> {
  const home = root.getSourceFile();
  const additions = new Map<ts.SourceFile, Edit[]>();
  const templates = new Map<ts.Node, Map<string, string>>();
  const anchors: Probe[] = [];
  let waiting: Probe[] = [];
  let serial = 0;

  function declareBeside(node: ts.Node, text: string): void {
    const file = node.getSourceFile();
    const edit = insertion(statementAround(compiler.syntax, node).getStart(file), `${text}\n`);
    append(additions, file, edit);
  }

  const prober: Prober = {
    backstop,
    template(beside, parameters, body) {
      const known = templates.get(beside) ?? new Map<string, string>();
      templates.set(beside, known);
      const definition = `${parameters.length > 0 ? `<${parameters.join(", ")}>` : ""} = [${body}\n];`;
      if (!known.has(definition)) {
        const name = `__Template${serial++}`;
        known.set(
          definition,
          publish(compiler.syntax, beside, root, name, definition, parameters.length, declareBeside),
        );
      }
      return known.get(definition)!;
    },
    *ask<Answer>(
      tuple: string,
      read: Reader<Answer>,
      isAnchor = false,
    ): Task<{ code: string; answer: Answer | undefined }> {
      let answer: Answer | undefined;
      const probe: Probe = {
        name: `__Value${serial++}`,
        isAnswered: false,
        *read(trial, type) {
          answer = yield* read(trial, type);
        },
      };
      declareBeside(root, `type ${probe.name} = ${tuple};`);
      waiting.push(probe);
      if (isAnchor) anchors.push(probe);
      while (!probe.isAnswered) yield [];
      return { code: `${probe.name}[0]`, answer };
    },
  };

  function* answerAll(trial: Compiler, probes: readonly Probe[]): Task<void> {
    const file = (yield* trial.sourceFile(home.fileName))!;
    function* typeOf({ name }: Probe): Task<Type | undefined> {
      const tuple = yield* trial.typeAt(nodeAt(file, file.text.indexOf(`type ${name} `) + "type ".length));
      const type = (yield* trial.tupleOf(tuple))?.elements[0]?.type;
      return type && !trial.isError(type) ? type : undefined;
    }
    for (const anchor of anchors) yield* typeOf(anchor);
    yield* each(probes, function* (probe) {
      const type = backstop.isReached() ? undefined : yield* typeOf(probe);
      if (type) yield* probe.read(trial, type);
    });
  }

  const task = work(prober);
  for (let step = task.next(); ; step = task.next()) {
    if (step.done) return step.value;
    if (step.value.length > 0) {
      yield step.value;
      continue;
    }
    const probes = waiting;
    waiting = [];
    const texts = new Map(Array.from(additions, ([file, edits]) => [file.fileName, applyEdits(file.text, edits)]));
    if (!backstop.isReached()) yield* compiler.withTexts(texts, (trial) => answerAll(trial, probes));
    for (const probe of probes) probe.isAnswered = true;
  }
}

function statementAround({ is }: Syntax, node: ts.Node): ts.Node {
  return (
    ancestorsOf(node).find(({ parent }) =>
      is(parent, "SourceFile", "Block", "ModuleBlock", "CaseClause", "DefaultClause"),
    ) ?? node
  );
}

/** Declares a template, and whatever makes it reachable from the root. */
function publish(
  syntax: Syntax,
  beside: ts.Node,
  root: ts.Node,
  name: string,
  definition: string,
  arity: number,
  declareBeside: (node: ts.Node, text: string) => void,
): string {
  const { is } = syntax;
  const statement = statementAround(syntax, beside);
  const isInScope = ancestorsOf(root).includes(statement.parent);
  const namespaces: ts.Node[] = [];
  let outermost = statement;
  while (!isInScope && is(outermost.parent, "ModuleBlock", "ModuleDeclaration")) {
    const module = is(outermost.parent, "ModuleBlock") ? outermost.parent.parent : outermost.parent;
    if (!is(module.name, "Identifier") || module.name.text === "global") break;
    namespaces.unshift((outermost = module));
  }
  declareBeside(beside, `${namespaces.length > 0 ? "export " : ""}type ${name}${definition}`);
  const path = [...namespaces.map(nameOf), name].join(".");

  const container = outermost.parent;
  const isAmbientModule = is(container, "ModuleBlock") && is(container.parent.name, "StringLiteral");
  const isInModule = is(container, "SourceFile") && isModule(container);
  if (isInScope || !(isInModule || isAmbientModule)) return path;
  const list = arity > 0 ? `<${Array.from({ length: arity }, (_, index) => `__${index}`).join(", ")}>` : "";
  declareBeside(outermost, `${isInModule ? "declare " : ""}global { type ${name}Global${list} = ${path}${list}; }`);
  return `${name}Global`;
}
