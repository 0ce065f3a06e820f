export type { Identity } from '../context/Identity.js';
export { connectRevocations, type Revocations } from './connectRevocations.js';
export { requireRole, requireScope, requireUser } from './requireUser.js';
