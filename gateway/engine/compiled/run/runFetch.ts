import { subgraphFailure } from '../../../fetching/createSubgraphCaller.js';
import type { SubgraphAnswer } from '../../../fetching/readAnswer.js';
import type { CompiledFetch, CompiledGroup } from '../compile/compilePlan.js';
import type { Data } from '../data/Data.js';
import { findObjects } from '../data/paths.js';
import { applyEntityAnswer, applyRootAnswer } from './applyAnswer.js';
import { EntityBatch } from './EntityBatch.js';
import { groupByContext } from './groupByContext.js';
import type { Run } from './Run.js';

/** Called once when a fetch has ended; with an error only for a fault in the engine itself. */
export type OnDone = (fault?: unknown) => void;

const MAX_PARALLEL_CONTEXT_REQUESTS = 16;

/** Collects a fetch's inputs from the data, sends it, and merges its answer. */
export function runFetch(fetch: CompiledFetch, run: Run, done: OnDone): void {
  const [firstGroup] = fetch.groups;
  if (!firstGroup) return fetchRootFields(fetch, run, done);
  if (fetch.contextArguments.length > 0) return fetchByContext(fetch, firstGroup, run, done);
  const batches = fetch.groups.map((group) => {
    const batch = new EntityBatch(group, run);
    for (const path of group.paths) {
      const objects: Data[] = [];
      findObjects(run.data, path, objects, run.shared);
      batch.add(objects);
    }
    return batch;
  });
  fetchEntities(fetch, batches, '', run, done);
}

function fetchRootFields(fetch: CompiledFetch, run: Run, done: OnDone): void {
  const targets: Data[] = [];
  findObjects(run.data, fetch.path, targets, run.shared);
  if (targets.length === 0) return done();
  send(fetch, '', run, done, (answer) => applyRootAnswer(fetch, targets, answer, run));
}

function fetchEntities(
  fetch: CompiledFetch,
  batches: readonly EntityBatch[],
  otherVariables: string,
  run: Run,
  done: OnDone,
): void {
  if (batches.every(({ size }) => size === 0)) return done();
  let variables = otherVariables;
  for (const { group, json } of batches) {
    variables += `${variables === '' ? '' : ','}${group.opening}${json}]`;
  }
  send(fetch, variables, run, done, (answer) => applyEntityAnswer(fetch, batches, answer, run));
}

function fetchByContext(fetch: CompiledFetch, group: CompiledGroup, run: Run, done: OnDone): void {
  const pending = groupByContext(fetch, group, run).entries();

  async function work(): Promise<void> {
    for (const [values, objects] of pending) {
      const batch = new EntityBatch(group, run);
      batch.add(objects);
      const fault = await new Promise((resolve) =>
        fetchEntities(fetch, [batch], values, run, resolve),
      );
      if (fault !== undefined) throw fault;
    }
  }

  Promise.all(Array.from({ length: MAX_PARALLEL_CONTEXT_REQUESTS }, work)).then(() => done(), done);
}

function send(
  fetch: CompiledFetch,
  entityVariables: string,
  run: Run,
  done: OnDone,
  apply: (answer: SubgraphAnswer) => void,
): void {
  let variables = entityVariables;
  for (const { clientName, label } of fetch.variables) {
    if (!Object.hasOwn(run.variables, clientName)) continue;
    variables += `${variables === '' ? '' : ','}${label}${JSON.stringify(run.variables[clientName])}`;
  }
  const { cluster } = fetch;
  const body = `${fetch.opening}${variables}}}`;
  const mutates = fetch.operationKind === 'mutation';
  run.callSubgraph({ cluster, body, mutates, client: run.client }, (answer) => {
    try {
      applyOrRefuse(cluster, answer, apply);
    } catch (fault) {
      return done(fault);
    }
    done();
  });
}

function applyOrRefuse(
  cluster: string,
  answer: SubgraphAnswer,
  apply: (answer: SubgraphAnswer) => void,
): void {
  try {
    apply(answer);
  } catch (error) {
    // An answer that is nested deeply enough to overflow the stack costs only its own fields.
    if (!(error instanceof RangeError)) throw error;
    apply({ data: undefined, errors: [subgraphFailure(cluster, 'malformed')] });
  }
}
