import { formatTraceparent, newSpanId } from '../tracing/ids.js';
import type { RequestContext } from './RequestContext.js';

/** The ids for one outgoing hop, as a flat list of header names and values. */
export function idHeaders(context: RequestContext, spanId = newSpanId()): string[] {
  const traceparent = formatTraceparent(context, spanId);
  const headers = [
    'x-request-id',
    context.requestId,
    'x-span-id',
    spanId,
    'traceparent',
    traceparent,
  ];
  if (context.uiSessionId !== undefined) headers.push('x-ui-session-id', context.uiSessionId);
  return headers;
}
