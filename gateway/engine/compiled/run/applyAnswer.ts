import { subgraphFailure } from '../../../fetching/createSubgraphCaller.js';
import type { SubgraphAnswer, SubgraphError } from '../../../fetching/readAnswer.js';
import type { CompiledFetch, CompiledRename } from '../compile/compilePlan.js';
import { Failure, type Data, type SuppliedField } from '../data/Data.js';
import { clone, markLost, mergeObject } from '../data/merge.js';
import { findObjects } from '../data/paths.js';
import { placeError, toDataKeys } from '../data/placeErrors.js';
import type { EntityBatch } from './EntityBatch.js';
import type { Run } from './Run.js';

/** Of a failed fetch's errors, this many are repeated at each of its fields. */
const MAX_FETCH_CAUSES = 5;

/** Merges the answer to a fetch of root fields into the objects that stand for the root. */
export function applyRootAnswer(
  { supplied, suppliedKeys, renames }: CompiledFetch,
  targets: readonly Data[],
  { data, errors }: SubgraphAnswer,
  run: Run,
): void {
  if (errors.length > 0) run.hasFailures = true;
  if (data === undefined) {
    const causes = errors.map((error) => ({ error, path: toDataKeys(error.path ?? [], supplied) }));
    // With a path, a non-null field failed and took the rest of the answer with it.
    const failure = errors.some(({ path }) => path)
      ? new Failure(causes, supplied, 'value')
      : fetchFailure(errors, supplied);
    for (const target of targets) markLost(target, failure);
    return;
  }
  placeErrors(data, supplied, errors, run);
  applyRenames(data, renames, run);
  const copies = targets.map((_, index) => (index === 0 ? data : (clone(data) as Data)));
  targets.forEach((target, index) =>
    mergeObject(target, copies[index] as Data, run.engine.abstractTypes, suppliedKeys),
  );
}

/** Merges the answer to a fetch of entities into the objects that they stand for. */
export function applyEntityAnswer(
  fetch: CompiledFetch,
  batches: readonly EntityBatch[],
  { data = {}, errors }: SubgraphAnswer,
  run: Run,
): void {
  const malformed = (supplied: SuppliedField[]): Failure => {
    run.hasFailures = true;
    return fetchFailure([subgraphFailure(fetch.cluster, 'malformed')], supplied);
  };
  if (errors.length > 0) run.hasFailures = true;
  // Entities are matched to representations by position, which a list of another length breaks.
  const isWhole = ({ group, size }: EntityBatch): boolean => {
    const entities = data[group.responseKey];
    return Array.isArray(entities) && entities.length === size;
  };
  const answered = batches.filter(isWhole);
  if (answered.length === batches.length) {
    placeErrors(data, fetch.supplied, errors, run);
  } else {
    for (const batch of batches.filter((one) => !answered.includes(one))) {
      const { supplied } = batch.group;
      batch.fail(errors.length > 0 ? fetchFailure(errors, supplied) : malformed(supplied));
    }
    for (const error of errors) placeError(data, fetch.supplied, error);
  }
  for (const batch of answered) {
    const { responseKey, renames, supplied } = batch.group;
    const entities = data[responseKey] as unknown[];
    applyRenames(entities, renames, run);
    batch.merge(entities, () => malformed(supplied));
  }
}

function fetchFailure(errors: readonly SubgraphError[], supplied: SuppliedField[]): Failure {
  const causes = errors.slice(0, MAX_FETCH_CAUSES).map((error) => ({ error, path: [] }));
  return new Failure(causes, supplied, 'fetch');
}

function placeErrors(
  data: Data,
  supplied: readonly SuppliedField[],
  errors: readonly SubgraphError[],
  run: Run,
): void {
  for (const error of errors) if (!placeError(data, supplied, error)) run.looseErrors.push(error);
}

function applyRenames(value: unknown, renames: readonly CompiledRename[], run: Run): void {
  for (const { path, from, to } of renames) {
    const objects: Data[] = [];
    findObjects(value, path, objects);
    for (const object of objects) {
      if (!Object.hasOwn(object, from)) continue;
      mergeObject(object, { [to]: object[from] }, run.engine.abstractTypes);
      Reflect.deleteProperty(object, from);
    }
  }
}
