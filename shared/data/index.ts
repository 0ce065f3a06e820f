export type { Database, Transaction } from './Database.js';
export { openDatabase, type DatabaseOptions } from './openDatabase.js';
