/** A jest reporter that ends the output with one plain line of counts. */
export default class ClosingLine {
  onRunComplete(_contexts, results) {
    const failed = results.numFailedTests + results.numRuntimeErrorTestSuites;
    const counts = `${results.numPassedTests} passed, ${failed} failed`;
    process.once('exit', () => console.log(`${counts}, ${results.numPendingTests} skipped`));
  }
}
