import { z } from 'zod';
import { flag, section } from '../fields.js';

export const logSection = section({
  level: z
    .enum(['trace', 'debug', 'info', 'warn', 'error', 'fatal', 'silent'])
    .default('info')
    .describe('The lowest level that is written.'),
  format: z
    .enum(['auto', 'json', 'pretty'])
    .default('auto')
    .describe('`auto` is `pretty` on a terminal and `json` elsewhere.'),
  requests: flag().default(true).describe('Write a line for each request served.'),
});
