import type { FormattedExecutionResult } from 'graphql';

type Result = FormattedExecutionResult;

/** Makes one result. It is called only once the client has read those before, and never rejects. */
export type PendingResult = () => Result | Promise<Result>;

const DONE = { done: true, value: undefined } as const;

/** The bounded buffer between a subscription's source and its one reader. */
export class ResultQueue implements AsyncIterableIterator<Result> {
  ended = false;
  private waiting: PendingResult[] = [];
  private dropped = false;
  private wake: (() => void) | undefined;

  constructor(
    private readonly max: number,
    private readonly onEnd: () => void,
    private readonly onOverflow: () => void,
  ) {}

  push(pending: PendingResult): void {
    if (this.ended) return;
    if (this.waiting.length >= this.max) {
      this.cancel();
      this.onOverflow();
      return;
    }
    this.waiting.push(pending);
    this.wake?.();
  }

  /** Takes no more. What waits is still read. */
  end(): void {
    if (this.ended) return;
    this.ended = true;
    this.wake?.();
    this.onEnd();
  }

  /** Ends with this result, in place of any that wait. */
  fail(last: Result): void {
    if (this.ended) return;
    this.waiting = [() => last];
    this.end();
  }

  cancel(): void {
    this.dropped = true;
    this.waiting = [];
    this.end();
  }

  async next(): Promise<IteratorResult<Result>> {
    while (this.waiting.length === 0 && !this.ended) {
      await new Promise<void>((resolve) => (this.wake = resolve));
    }
    const value = await this.waiting.shift()?.();
    return value === undefined || this.dropped ? DONE : { value };
  }

  async return(): Promise<IteratorResult<Result>> {
    this.cancel();
    return DONE;
  }

  [Symbol.asyncIterator](): this {
    return this;
  }
}
