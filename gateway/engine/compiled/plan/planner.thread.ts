import { workerData } from 'node:worker_threads';
import { describeError } from '../../../../shared/errors/describeError.js';
import { serveCalls } from '../../../../shared/threads/serveCalls.js';
import { loadHivePlanner } from './loadHivePlanner.js';
import type { PlanFunction } from './Plan.js';

export interface PlannerSetup {
  supergraphSdl: string;
  labels: string[];
  timeoutMs: number;
  /** Why Hive's planner must not be used, if it must not. */
  apolloBecause: string | undefined;
}

const { supergraphSdl, labels, timeoutMs, ...setup } = workerData as PlannerSetup;
let { apolloBecause } = setup;

async function loadPlanner(): Promise<PlanFunction> {
  try {
    if (apolloBecause === undefined) return await loadHivePlanner(supergraphSdl, labels, timeoutMs);
  } catch (error) {
    apolloBecause = `Hive's planner did not load (${describeError(error)})`;
  }
  const { loadApolloPlanner } = await import('./loadApolloPlanner.js');
  return loadApolloPlanner(supergraphSdl, labels);
}

const methods = { plan: await loadPlanner(), whyApollo: () => apolloBecause };

export type PlannerMethods = typeof methods;

serveCalls(methods);
