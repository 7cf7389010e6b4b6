/** Gives a signal that ends with the user's, or when it is stopped. After that it gives a new one. */
export class Stopper {
  signal: AbortSignal;
  private own = new AbortController();

  constructor(private readonly outer: AbortSignal | undefined) {
    this.signal = this.joined();
  }

  stop(): void {
    this.own.abort();
    this.own = new AbortController();
    this.signal = this.joined();
  }

  private joined(): AbortSignal {
    return this.outer ? AbortSignal.any([this.outer, this.own.signal]) : this.own.signal;
  }
}
