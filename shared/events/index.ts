export { connectEvents, type Events, type EventsOptions } from './connectEvents.js';
export type { Publisher, PublishOptions } from './createPublisher.js';
export { defineEvent, onEvent, type EventDefinition, type EventHandler } from './defineEvent.js';
export type { Envelope } from './envelope.js';
