/**
 * Work that asks a compiler questions. It pauses only for answers that come from another process, so one piece of code
 * runs synchronously inside tsserver and asynchronously against TypeScript 7.
 */
export type Task<Result> = Generator<Promise<unknown>[], Result, void>;

export function runSync<Result>(task: Task<Result>): Result {
  const step = task.next();
  if (!step.done) throw new Error("A synchronous task waited for an asynchronous compiler.");
  return step.value;
}

export async function runAsync<Result>(task: Task<Result>): Promise<Result> {
  for (;;) {
    const step = task.next();
    if (step.done) return step.value;
    await Promise.all(step.value);
  }
}

export function* wait<Value>(answer: Value | Promise<Value>): Task<Value> {
  if (!(answer instanceof Promise)) return answer;
  const settled: PromiseSettledResult<Value>[] = [];
  yield [Promise.allSettled([answer]).then((results) => settled.push(...results))];
  const result = settled[0]!;
  if (result.status === "rejected") throw result.reason;
  return result.value;
}

/** Runs one task for each item, side by side, so that their questions travel in one batch. */
export function* each<Item, Result>(
  items: readonly Item[],
  start: (item: Item, index: number) => Task<Result>,
): Task<Result[]> {
  const results = new Array<Result>(items.length);
  let running = items.map((item, index) => ({ task: start(item, index), index }));
  for (;;) {
    const pending: Promise<unknown>[] = [];
    running = running.filter(({ task, index }) => {
      const step = task.next();
      if (step.done) results[index] = step.value;
      else for (const promise of step.value) pending.push(promise);
      return !step.done;
    });
    if (running.length === 0) return results;
    yield pending;
  }
}

export function* filter<Item>(items: readonly Item[], test: (item: Item) => Task<boolean>): Task<Item[]> {
  const verdicts = yield* each(items, test);
  return items.filter((_, index) => verdicts[index]);
}

export function* cached<Key, Value>(
  cache: { has(key: Key): boolean; get(key: Key): Value | undefined; set(key: Key, value: Value): unknown },
  key: Key,
  compute: () => Task<Value>,
): Task<Value> {
  if (!cache.has(key)) cache.set(key, yield* compute());
  return cache.get(key) as Value;
}

/** Runs two tasks side by side. */
export function* both<A, B>(a: Task<A>, b: Task<B>): Task<[A, B]> {
  return (yield* each<Task<A | B>, A | B>([a, b], (task) => task)) as [A, B];
}
