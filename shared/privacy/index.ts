export { createCipher, DecryptionError, type Cipher, type CipherScope } from './createCipher.js';
export { encryptColumns, type ColumnOptions, type EncryptedColumns } from './encryptColumns.js';
