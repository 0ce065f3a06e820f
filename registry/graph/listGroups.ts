import type { Move } from './Versions.js';

/** Each costs a composition, and their number doubles with every waiting version. */
const MAX_GROUPS = 64;

/** The preferred move of each cluster. */
export function firstOfEach(moves: readonly Move[]): Move[] {
  return moves.filter((move, at) => moves[at - 1]?.cluster !== move.cluster);
}

/**
 * The groups in which to try moves: each alone, then small groups before large ones, so that a
 * version takes along only those that it needs. The largest groups are tried whatever the bound.
 */
export function* listGroups(moves: readonly Move[]): Generator<Move[]> {
  for (const move of moves) yield [move];
  const preferred = firstOfEach(moves);
  let tried = 0;
  for (let size = 2; size <= preferred.length; size++) {
    for (const group of combinations(moves, size)) {
      if (++tried <= MAX_GROUPS) {
        yield group;
        continue;
      }
      for (const left of preferred) yield preferred.filter((move) => move !== left);
      yield preferred;
      return;
    }
  }
}

function* combinations(moves: readonly Move[], size: number): Generator<Move[]> {
  if (size === 0) return yield [];
  for (const [at, move] of moves.entries()) {
    const others = moves.slice(at + 1).filter(({ cluster }) => cluster !== move.cluster);
    for (const rest of combinations(others, size - 1)) yield [move, ...rest];
  }
}
