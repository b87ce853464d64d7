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

/** A task that is done from the start. A hover asks hundreds of questions, and this is cheaper than a generator. */
class Done<Value> {
  readonly done = true;
  constructor(readonly value: Value) {}
  next(): this {
    return this;
  }
  [Symbol.iterator](): this {
    return this;
  }
}

export function wait<Value>(answer: Value | Promise<Value>): Task<Value> {
  return answer instanceof Promise ? waitForPromise(answer) : (new Done(answer) as unknown as Task<Value>);
}

function* waitForPromise<Value>(answer: Promise<Value>): Task<Value> {
  const settled: PromiseSettledResult<Value>[] = [];
  yield [Promise.allSettled([answer]).then((results) => settled.push(...results))];
  const result = settled[0]!;
  if (result.status === "rejected") throw result.reason;
  return result.value;
}

/**
 * Runs one task for each item, side by side, so that their questions travel in one batch. In hot code `start` is an
 * arrow: V8 makes a new prototype each time that it evaluates a generator expression.
 */
export function* each<Item, Result>(
  items: readonly Item[],
  start: (item: Item, index: number) => Task<Result>,
): Task<Result[]> {
  const results = new Array<Result>(items.length);
  let running: { task: Task<Result>; index: number }[] = [];
  let pending: Promise<unknown>[] = [];
  function advance(task: Task<Result>, index: number): void {
    const step = task.next();
    if (step.done) return void (results[index] = step.value);
    running.push({ task, index });
    for (const promise of step.value) pending.push(promise);
  }

  items.forEach((item, index) => advance(start(item, index), index));
  while (running.length > 0) {
    yield pending;
    const waiting = running;
    [running, pending] = [[], []];
    for (const { task, index } of waiting) advance(task, index);
  }
  return results;
}

export function* filter<Item>(items: readonly Item[], test: (item: Item) => Task<boolean>): Task<Item[]> {
  const verdicts = yield* each(items, test);
  return items.filter((_, index) => verdicts[index]);
}

export function* some<Item>(items: readonly Item[], test: (item: Item) => Task<boolean>): Task<boolean> {
  return (yield* each(items, test)).includes(true);
}

export function* every<Item>(items: readonly Item[], test: (item: Item) => Task<boolean>): Task<boolean> {
  return !(yield* each(items, test)).includes(false);
}

/** Tries the items in turn, until one gives a result. */
export function* first<Item, Result>(
  items: Iterable<Item>,
  attempt: (item: Item) => Task<Result | undefined>,
): Task<Result | undefined> {
  for (const item of items) {
    const result = yield* attempt(item);
    if (result !== undefined) return result;
  }
  return undefined;
}

interface Cache<Key, Value> {
  has(key: Key): boolean;
  get(key: Key): Value | undefined;
  set(key: Key, value: Value): unknown;
}

/** Tasks that run side by side and want the same value share one computation of it. */
export function cached<Key, Value>(cache: Cache<Key, Value>, key: Key, compute: () => Task<Value>): Task<Value> {
  return cache.has(key) ? wait(cache.get(key) as Value) : fill(cache, key, compute);
}

/** A computation that waits for answers. Whoever finds it first after they have come takes it a step further. */
interface Paused {
  task: Task<unknown>;
  pending: Promise<unknown>[];
}

const paused = new WeakMap<object, Map<unknown, Paused>>();

function* fill<Key, Value>(cache: Cache<Key, Value>, key: Key, compute: () => Task<Value>): Task<Value> {
  for (let awaited: Paused | undefined; !cache.has(key);) {
    const current = paused.get(cache)?.get(key);
    if (current && current !== awaited) {
      yield (awaited = current).pending;
      continue;
    }
    paused.get(cache)?.delete(key);
    const task = (current?.task as Task<Value> | undefined) ?? compute();
    const step = task.next();
    if (step.done) cache.set(key, step.value);
    else {
      const pending = [Promise.all(step.value)];
      paused.set(cache, (paused.get(cache) ?? new Map<unknown, Paused>()).set(key, { task, pending }));
    }
  }
  return cache.get(key) as Value;
}

/** Runs two tasks side by side. */
export function* both<A, B>(a: Task<A>, b: Task<B>): Task<[A, B]> {
  return (yield* each<Task<A | B>, A | B>([a, b], (task) => task)) as [A, B];
}
