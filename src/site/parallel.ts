const CONCURRENCY = 8;

/** Works through `items` a few at a time. After a failure it starts no more, and waits for those that have started. */
export async function inParallel<T>(items: Iterable<T>, work: (item: T) => Promise<void>): Promise<void> {
  const waiting = items[Symbol.iterator]();
  const errors: unknown[] = [];
  async function worker(): Promise<void> {
    for (let next = waiting.next(); !next.done && errors.length === 0; next = waiting.next())
      await work(next.value).catch((error: unknown) => errors.push(error));
  }
  await Promise.all(Array.from({ length: CONCURRENCY }, worker));
  if (errors.length > 0) throw errors[0];
}
