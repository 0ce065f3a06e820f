export type { Identity } from '../context/Identity.js';
export { requireRole, requireScope, requireUser } from './requireUser.js';
