export { captureEvents, type CapturedEvent, type CapturedEvents } from './events.js';
export type { Claims } from './startIssuer.js';
export { startTestGraph, type TestGraph } from './startTestGraph.js';
export { startTestService, type TestService } from './startTestService.js';
export type { TestOptions } from './TestOptions.js';
export type { GraphQLAnswer, HttpAnswer, RequestOptions } from './createRequester.js';
