export { audited, connectAudit, type Audit, type AuditedAction } from './audit/connectAudit.js';
export { auditRecorded } from './audit/events.js';
export { connectNotifier, type Notifier } from './notifications/connectNotifier.js';
export { controlRequested, notificationRequested, type Audience } from './notifications/events.js';
