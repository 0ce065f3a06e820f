import { pino, type DestinationStream, type Logger } from 'pino';
import type { Settings } from '../config/Settings.js';
import { currentContext } from '../context/RequestContext.js';
import { createBatchedOutput } from './createBatchedOutput.js';

export type { Logger };

/** A pino logger whose lines carry the service's name and the current request's ids. */
export async function createLogger(
  service: string,
  settings: Settings['log'],
  destination?: DestinationStream,
): Promise<Logger> {
  return pino(
    {
      level: settings.level,
      base: { service },
      mixin: () => {
        const context = currentContext();
        if (!context) return {};
        const { requestId, spanId, traceId, uiSessionId } = context;
        return { requestId, spanId, traceId, uiSessionId };
      },
    },
    destination ?? (await openStandardOutput(settings.format)),
  );
}

async function openStandardOutput(format: Settings['log']['format']): Promise<DestinationStream> {
  if (format === 'json' || (format === 'auto' && !process.stdout.isTTY)) {
    return createBatchedOutput(process.stdout);
  }
  const { prettyFactory } = await import('pino-pretty');
  const prettify = prettyFactory({
    singleLine: true,
    translateTime: 'SYS:HH:MM:ss',
    messageFormat: '[{service}] {msg}',
    ignore: 'service,spanId,traceId',
  });
  return { write: (line) => void process.stdout.write(prettify(line)) };
}
