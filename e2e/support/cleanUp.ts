import { afterAll, afterEach, beforeEach } from '@jest/globals';

const forSuite = [];
let forTest;

async function runSteps(steps) {
  while (steps.length > 0) await steps.pop()();
}

beforeEach(() => {
  forTest = [];
});

afterEach(async () => {
  const steps = forTest ?? [];
  forTest = undefined;
  await runSteps(steps);
});

afterAll(() => runSteps(forSuite));

/** Runs `step` when the current test ends or, outside a test, when the file's tests have. */
export function cleanUp(step) {
  (forTest ?? forSuite).push(step);
}

/** Awaits something that has `stop()`, and sees to it that it is stopped. */
export async function stopLater(starting) {
  const started = await starting;
  cleanUp(() => started.stop());
  return started;
}
