export const NONE = '–';

type Figure = number | null | undefined;

const plain = new Intl.NumberFormat('en', { maximumSignificantDigits: 3 });
const clockFormat = new Intl.DateTimeFormat('en-GB', {
  hour: '2-digit',
  minute: '2-digit',
  second: '2-digit',
  fractionalSecondDigits: 3,
});
const dateFormat = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeStyle: 'medium' });

export function figure(value: Figure, unit = ''): string {
  return value == null ? NONE : plain.format(Math.round(value * 100) / 100) + unit;
}

export const perSecond = (value: Figure): string => figure(value, '/s');
export const percent = (value: Figure): string => figure(value, '%');
export const megabytes = (bytes: Figure): string => figure(bytes && bytes / 1e6, ' MB');
export const shortHash = (hash: string | null): string => hash?.slice(0, 8) ?? NONE;
export const clock = (at: number): string => clockFormat.format(at);

export function dateTime(at: number | string): string {
  const date = new Date(at);
  return Number.isNaN(date.getTime()) ? NONE : dateFormat.format(date);
}

export function duration(ms: Figure): string {
  if (ms == null || Math.abs(ms) < 1000) return figure(ms, ' ms');
  if (ms < 60_000) return figure(Math.round(ms / 100) / 10, ' s');
  return ms < 3_600_000 ? figure(ms / 60_000, ' min') : figure(ms / 3_600_000, ' h');
}

export function count(value: number, noun: string): string {
  return `${value.toLocaleString('en')} ${noun}${value === 1 ? '' : 's'}`;
}

export function sum(values: number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

export function matches(text: string, search = ''): boolean {
  return text.toLowerCase().includes(search.trim().toLowerCase());
}

/** JSON text with indents, or other text as it is. */
export function indented(text: string): string {
  try {
    // Indenting would round a number that has more digits than a double holds.
    return /[:,[]\s*-?\d{16}/.test(text) ? text : JSON.stringify(JSON.parse(text), null, 2);
  } catch {
    return text;
  }
}
