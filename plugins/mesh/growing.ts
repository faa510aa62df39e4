/** A typed array that is filled from its start, for counts that no header gives. */
export class Growing<A extends Float32Array | Uint32Array> {
  private array: A;
  length = 0;

  constructor(
    private readonly type: new (length: number) => A,
    expected = 0,
  ) {
    this.array = new type(Math.max(12, expected));
  }

  push(value: number): void {
    if (this.length === this.array.length) {
      const larger = new this.type(2 * this.length);
      larger.set(this.array);
      this.array = larger;
    }
    this.array[this.length++] = value;
  }

  /** What has been pushed, without a copy. */
  values(): A {
    return this.array.subarray(0, this.length) as A;
  }
}
