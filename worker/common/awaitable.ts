// A warm read has all that it needs in memory. With a promise for each of its steps, it takes a fifth longer.

export type Awaitable<Value> = Value | Promise<Value>;

type Settled<Values> = { -readonly [At in keyof Values]: Awaited<Values[At]> };

/** Like `then`, but goes on at once with a value that is already there. */
export function andThen<Value, Next>(
  value: Awaitable<Value>,
  next: (value: Value) => Awaitable<Next>,
): Awaitable<Next> {
  return value instanceof Promise ? value.then(next) : next(value);
}

/** Like `Promise.all`, but makes no promise unless it is given one. */
export function all<Values extends unknown[] | []>(values: Values): Awaitable<Settled<Values>> {
  return values.some((value) => value instanceof Promise) ? Promise.all(values) : (values as Settled<Values>);
}

/** Like `catch`, for work that may also throw at once. */
export function recover<Value>(
  work: () => Awaitable<Value>,
  handle: (error: unknown) => Awaitable<Value>,
): Awaitable<Value> {
  try {
    const result = work();
    return result instanceof Promise ? result.catch(handle) : result;
  } catch (error) {
    return handle(error);
  }
}
