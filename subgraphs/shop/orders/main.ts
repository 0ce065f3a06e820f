import { startSubgraph } from 'weftql';
import { orders } from './orders.js';

await startSubgraph(orders);
