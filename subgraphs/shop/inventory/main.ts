import { startSubgraph } from 'weftql';
import { inventory } from './inventory.js';

await startSubgraph(inventory);
