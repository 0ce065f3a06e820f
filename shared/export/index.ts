export { exportList, type Column, type ExportOptions, type Page } from './exportList.js';
export { exportFormat, type ExportFormat } from './formats.js';
export { sendExport } from './sendExport.js';
