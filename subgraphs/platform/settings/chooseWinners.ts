import { LEVELS } from './contract.js';
import type { Scope } from './entities.js';

/** Each level counts for more than all the less specific ones together. */
function specificity(scope: Scope): number {
  return LEVELS.reduce((sum, level, at) => (scope[level] === '' ? sum : sum + 2 ** at), 0);
}

/** Of the values that apply to a node, the most specific one of each key, by key. */
export function chooseWinners<Row extends Scope & { key: string }>(rows: readonly Row[]): Row[] {
  const rising = rows.toSorted((one, other) => specificity(one) - specificity(other));
  const winners = new Map(rising.map((row) => [row.key, row]));
  return [...winners.values()].sort((one, other) => (one.key < other.key ? -1 : 1));
}
