import { integer, list, listenerFields, section, text, url } from '../fields.js';

export const registrySection = section({
  url: list(url('http', 'https'))
    .refine((urls) => urls.length > 0, 'expected at least one URL')
    .default(['http://127.0.0.1:4001'])
    .describe('Where clients find the registry. With several, the first that answers is used.'),
  token: text().optional().describe('The token that the registry demands and clients send.'),
  ...listenerFields(4001),
  maxSdlBytes: integer(1024)
    .default(5 * 1024 * 1024)
    .describe('The largest SDL that the registry accepts.'),
});
