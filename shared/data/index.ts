export type { IdempotentRequest } from './createIdempotency.js';
export type { Database, Transaction } from './Database.js';
export { ConstraintError, VersionConflictError } from './errors.js';
export { openDatabase, type DatabaseOptions } from './openDatabase.js';
export type { Connection, PageArguments, PageOptions } from './paginate.js';
export { STAMP_COLUMNS_SQL, stampColumns, type Stamped } from './stamps.js';
export type { Tenants } from './tenants/Tenants.js';
export { VERSION_COLUMN_SQL, versionColumn, type Versioned } from './versions.js';
