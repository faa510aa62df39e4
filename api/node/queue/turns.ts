/** Lets work run side by side, or alone: after all that came before it, and before all that comes after. */
export class Turns {
  private all: Promise<unknown> = Promise.resolve();
  private lastAlone: Promise<unknown> = Promise.resolve();

  take<T>(alone: boolean, work: () => Promise<T>): Promise<T> {
    const result = (alone ? this.all : this.lastAlone).then(work);
    const ended = result.catch(() => {}).then(() => {});
    if (alone) this.lastAlone = ended;
    this.all = this.all.then(() => ended);
    return result;
  }
}
