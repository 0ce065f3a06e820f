import type { LogLine } from '../../../fleet/views.js';

export const LEVELS = [
  { from: 60, name: 'fatal', tone: 'red' },
  { from: 50, name: 'error', tone: 'red' },
  { from: 40, name: 'warn', tone: 'orange' },
  { from: 30, name: 'info', tone: 'blue' },
  { from: 20, name: 'debug', tone: 'gray' },
  { from: 0, name: 'trace', tone: 'gray' },
];

export interface ReadLine {
  message: string;
  /** The fields that say something about this line alone, as `name=value`. */
  details: string;
  requestId: string | undefined;
  sessionId: string | undefined;
  topic: string | undefined;
  durationMs: number;
}

const ROUTINE = /^(level|time|service|msg|requestId|spanId|traceId|uiSessionId)$/;
const MAX_DETAILS_LENGTH = 240;

export function readLine({ line }: LogLine): ReadLine {
  let fields: Record<string, unknown>;
  try {
    fields = { ...(JSON.parse(line) as object) };
  } catch {
    fields = { msg: line };
  }
  const text = (value: unknown): string | undefined =>
    typeof value === 'string' ? value : undefined;
  const details = Object.entries(fields)
    .filter(([name]) => !ROUTINE.test(name))
    .map(([name, value]) => {
      const inner = text((value as { message?: unknown } | null)?.message);
      return `${name}=${text(value) ?? inner ?? JSON.stringify(value)}`;
    });
  return {
    message: text(fields.msg) ?? '',
    details: details.join(' ').slice(0, MAX_DETAILS_LENGTH),
    requestId: text(fields.requestId),
    sessionId: text(fields.uiSessionId),
    topic: text(fields.topic),
    durationMs: typeof fields.durationMs === 'number' ? fields.durationMs : 0,
  };
}
