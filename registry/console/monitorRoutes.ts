import { z } from 'zod';
import { defineRoute, flagParameter, numberParameter, type Route } from '../api/Route.js';
import type { MonitorLink } from '../fleet/startMonitor.js';
import {
  logFilterSchema,
  MAX_BUNDLE_BYTES,
  nodeKeySchema,
  recordingOrderSchema,
  switchSchema,
  switchTargetSchema,
  timeParameter,
} from '../fleet/views.js';

const byId = z.object({ id: numberParameter(1) });
const name = z.string().regex(/^[\w.:@-]{1,400}$/, 'expected the name of a topic, group or letter');

/** A route that the admin and read-only tokens may read; one that is not a GET is the admin's. */
function route<Input>(
  path: Route['route'],
  schema: z.ZodType<Input>,
  handle: (input: Input, by: string) => Promise<Buffer>,
): Route {
  const isRead = path.startsWith('GET');
  const source = /^(GET|DELETE)/.test(path) ? 'query' : 'body';
  return defineRoute({
    route: path,
    summary: path,
    access: isRead ? 'gateway' : 'admin',
    quiet: isRead,
    answer: z.unknown(),
    [source]: schema,
    handle: (given) => handle(given[source] as Input, given.request.caller.name),
  });
}

export function monitorRoutes({ ask }: MonitorLink): Route[] {
  const nothing = z.unknown();
  const span = nodeKeySchema.extend({ spanMs: numberParameter(1000) });
  const letters = z.object({ topic: name.optional(), includeReplayed: flagParameter });
  const letter = z.object({ id: name, group: name.optional() });
  return [
    route('GET /fleet', nothing, () => ask('fleet')),
    route('GET /health', span, (query) => ask('health', query)),
    route('GET /logs', logFilterSchema, (filter) => ask('logs', filter)),
    route('PUT /switch', switchSchema, (order, by) => ask('setSwitch', { ...order, by })),
    route('DELETE /switch', switchTargetSchema, (target) => ask('clearSwitch', target)),

    route('GET /recordings', nothing, () => ask('recordings')),
    route('POST /recordings', recordingOrderSchema, (order) => ask('planRecording', order)),
    route('GET /recording', byId, ({ id }) => ask('replay', id)),
    route('DELETE /recording', byId, ({ id }) => ask('deleteRecording', id)),
    route('POST /recording/stop', byId, ({ id }) => ask('stopRecording', id)),
    route('GET /recording/lines', byId.extend({ at: timeParameter }), (query) =>
      ask('linesAround', query),
    ),
    route('GET /recording/bundle', byId, ({ id }) => ask('bundle', id)),
    {
      ...route(
        'POST /recording/bundle',
        z.instanceof(Buffer, { error: 'expected a file, as application/octet-stream' }),
        (file) => ask('restoreBundle', file),
      ),
      maxBodyBytes: MAX_BUNDLE_BYTES,
    },
    route('DELETE /schedule', byId, ({ id }) => ask('deleteSchedule', id)),

    route('GET /topics', nothing, () => ask('topics')),
    route('GET /dead-letters', letters, (filter) => ask('deadLetters', filter)),
    route('POST /dead-letters/replay', z.object({ topic: name }), ({ topic }) =>
      ask('replayTopic', topic),
    ),
    route('GET /dead-letter', letter, ({ id }) => ask('deadLetter', id)),
    route('POST /dead-letter/replay', letter, (order) => ask('replayLetter', order)),
  ];
}
