import { startSubgraph } from 'weftql';
import { products } from './products.js';

await startSubgraph(products);
