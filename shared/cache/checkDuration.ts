/** The longest delay that Node's timers take: nearly 25 days. */
const MAX_MS = 2 ** 31 - 1;

export function checkDuration(name: string, value: number, min = 1): void {
  if (Number.isInteger(value) && value >= min && value <= MAX_MS) return;
  throw new RangeError(`${name} must be a whole number from ${min} to ${MAX_MS}, not ${value}.`);
}
