/** Remembers what was made for each key. When it is full it starts again, which is all the bound that these need. */
export class Memo<Key, Value> {
  private readonly values = new Map<Key, Value>();

  constructor(private readonly most: number) {}

  find(key: Key): Value | undefined {
    return this.values.get(key);
  }

  /** What `isKept` refuses is made again each time. */
  get(key: Key, make: () => Value, isKept?: (value: Value) => boolean): Value {
    if (this.values.has(key)) return this.values.get(key) as Value;
    const value = make();
    if (isKept?.(value) === false) return value;
    if (this.values.size >= this.most) this.values.clear();
    this.values.set(key, value);
    return value;
  }
}

/** A {@link Memo} for each owner, which ends with it. */
export class Memos<Key, Value> {
  private readonly memos = new WeakMap<object, Memo<Key, Value>>();

  constructor(private readonly most: number) {}

  find(owner: object, key: Key): Value | undefined {
    return this.memos.get(owner)?.find(key);
  }

  get(owner: object, key: Key, make: () => Value, isKept?: (value: Value) => boolean): Value {
    if (!this.memos.has(owner)) this.memos.set(owner, new Memo(this.most));
    return (this.memos.get(owner) as Memo<Key, Value>).get(key, make, isKept);
  }
}

const ids = new WeakMap<object, number>();
let count = 0;

/** A number that stands for an object in a key. */
export function idOf(object: object): number {
  if (!ids.has(object)) ids.set(object, count++);
  return ids.get(object) as number;
}
