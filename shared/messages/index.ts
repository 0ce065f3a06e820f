export {
  createMessages,
  type Catalogs,
  type FormatOptions,
  type Messages,
} from './createMessages.js';
export { readCatalogs } from './readCatalogs.js';
export type { MessageValues } from './Template.js';
