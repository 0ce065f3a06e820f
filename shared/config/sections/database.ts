import { integer, section, url } from '../fields.js';

export const databaseSection = section({
  url: url('postgres', 'postgresql')
    .optional()
    .meta({ variable: 'DATABASE_URL' })
    .describe('The PostgreSQL database. Without it, an embedded one is used.'),
  poolSize: integer(2, 1000).default(10).describe('Connections to the database, at most.'),
  connectTimeoutMs: integer(1).default(5000).describe('The longest wait for a connection.'),
});
