/** The share of requests, from 0 to 100, that a `percent(…)` label is on for. */
export function percentOf(label: string): number | undefined {
  const digits = /^percent\((\d+(?:\.\d+)?)\)$/.exec(label)?.[1];
  return digits === undefined ? undefined : Number(digits);
}

/** Returns the function that draws one request's `@override` labels. */
export function labelChooser(
  labels: readonly string[],
  switchedOn: readonly string[],
): () => string[] {
  const shares = labels.map((label) => ({
    label,
    percent: percentOf(label) ?? (switchedOn.includes(label) ? 100 : 0),
  }));
  return () => {
    // One draw for all labels: n percentages then give n + 1 plans, not 2^n.
    const draw = Math.random() * 100;
    return shares.filter(({ percent }) => draw < percent).map(({ label }) => label);
  };
}
