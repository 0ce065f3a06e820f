import type { SubgraphError } from '../../../fetching/readAnswer.js';
import { Failure, isData, type Data, type SuppliedField } from './Data.js';

/**
 * Puts a `Failure` in an answer at the null that `error` left, which is on the error's path or
 * above it. Returns false if the path leads to no null.
 */
export function placeError(
  answer: Data,
  supplied: readonly SuppliedField[],
  error: SubgraphError,
): boolean {
  const path = error.path ?? [];
  let holder: unknown = answer;
  let fields = supplied;
  for (const [index, step] of path.entries()) {
    if (typeof step === 'number') {
      if (!Array.isArray(holder) || !(step in holder)) return false;
    } else {
      const matches = fields.filter(({ wireKey }) => wireKey === step);
      if (!isData(holder) || matches.length === 0) return false;
      fields = matches.flatMap(({ children }) => children);
    }
    const slots = holder as Record<string | number, unknown>;
    const value = Object.hasOwn(slots, step) ? slots[step] : null;
    if (value === null || value instanceof Failure) {
      const cause = { error, path: toDataKeys(path.slice(index + 1), fields) };
      slots[step] = new Failure([...(value?.causes ?? []), cause], fields, 'value');
      return true;
    }
    holder = value;
  }
  return false;
}

/** A path in a subgraph's answer, as it reads after the plan's renames. */
export function toDataKeys(
  path: readonly (string | number)[],
  supplied: readonly SuppliedField[],
): (string | number)[] {
  let fields = supplied;
  return path.map((step) => {
    if (typeof step === 'number') return step;
    const matches = fields.filter(({ wireKey }) => wireKey === step);
    fields = matches.flatMap(({ children }) => children);
    return matches[0]?.dataKey ?? step;
  });
}
