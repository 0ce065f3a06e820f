export type { CallOptions, ClientOptions } from './client/Call.js';
export { createClient, type Client, type Fallbacks } from './client/createClient.js';
export { createGraphClient, type GraphClient } from './client/createGraphClient.js';
export { RemoteError } from './client/RemoteError.js';
export { dateTime } from './dateTime.js';
export { defineResource } from './defineResource.js';
export type { Endpoint, ResourceContract } from './ResourceContract.js';
export { serveResource, type Handlers, type ServeOptions } from './server/serveResource.js';
