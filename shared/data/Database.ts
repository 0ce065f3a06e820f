import type { EntityManager } from 'typeorm';

export interface Transaction {
  readonly manager: EntityManager;
  /** Runs `step` once the outermost transaction has committed, and never after a rollback. */
  afterCommit(step: () => void): void;
}

/** A service's own database. */
export interface Database {
  /** Where it is, password included. */
  readonly url: string;
  /** TypeORM's manager: inside `transaction`, that transaction's. */
  readonly manager: EntityManager;
  /** Commits if `work` resolves, and rolls back if it throws. Inside another, it joins that one. */
  transaction<Result>(work: (transaction: Transaction) => Promise<Result>): Promise<Result>;
  /** The transaction that the calling code runs in, if any. */
  currentTransaction(): Transaction | undefined;
}
