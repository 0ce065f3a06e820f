export { connectWork, type Work, type WorkOptions } from './connectWork.js';
export type { Runs, Verdict } from './createRuns.js';
export type { RunFilter } from './createRunTable.js';
export {
  defineJob,
  defineSaga,
  defineWorkflow,
  type Job,
  type JobContext,
  type Saga,
  type SagaContext,
  type Workflow,
} from './definitions.js';
export {
  PROGRESS_TOPIC,
  workProgressed,
  type HistoryEntry,
  type Run,
  type RunStatus,
} from './Run.js';
export { onStep, type StepAnswer, type StepHandler } from './workflowSteps.js';
