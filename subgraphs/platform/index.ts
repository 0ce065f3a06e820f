export { audited, connectAudit, type Audit, type AuditedAction } from './audit/connectAudit.js';
export { auditRecorded } from './audit/events.js';
export { MAIL_TOPIC, mailRequested } from './mail/contract.js';
export { connectNotifier, type Notifier } from './notifications/connectNotifier.js';
export { controlRequested, notificationRequested, type Audience } from './notifications/events.js';
export {
  followSettings,
  type FollowSettingsOptions,
  type LiveSettings,
} from './settings/followSettings.js';
