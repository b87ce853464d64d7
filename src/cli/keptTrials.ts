// A trial of core's ends with the task that uses it. The command keeps some for longer.
import type { Compiler } from "../core/compiler/compiler";
import { runAsync, wait } from "../core/compiler/task";

export type Texts = ReadonlyMap<string, string>;

export interface Kept {
  compiler: Compiler;
  close(this: void): Promise<void>;
}

/** The project as if these files held these texts, until it is closed. */
export function keepTrial(base: Compiler, texts: Texts): Promise<Kept> {
  return new Promise((resolve, reject) => {
    let release: () => void;
    const released = new Promise<void>((done) => (release = done));
    const close = (): Promise<void> => (release(), ended);
    const ended = runAsync(base.withTexts(texts, (compiler) => (resolve({ compiler, close }), wait(released)))).catch(
      reject,
    );
  });
}

/**
 * The trial that accepts the last fixes, the next pass and the last check mostly have the same texts. They then share one
 * checker, which has much of the work behind it. Trials must not overlap in time.
 */
export function keepingLastTrial(base: Compiler): Kept {
  let last: (Kept & { texts: Texts }) | undefined;

  async function close(): Promise<void> {
    const closing = last?.close();
    last = undefined;
    await closing;
  }

  async function trialWith(texts: Texts): Promise<Compiler> {
    if (last?.texts.size === texts.size && [...texts].every(([path, text]) => last!.texts.get(path) === text))
      return last.compiler;
    await close();
    last = { ...(await keepTrial(base, texts)), texts: new Map(texts) };
    return last.compiler;
  }

  const compiler: Compiler = {
    ...base,
    *withTexts(texts, use) {
      return yield* use(yield* wait(trialWith(texts)));
    },
  };
  return { compiler, close };
}
