import { startSubgraph, type RunningService, type StartOptions } from 'weftql';
import { inventory } from './inventory/inventory.js';
import { orders } from './orders/orders.js';
import { products } from './products/products.js';
import { reviews } from './reviews/reviews.js';

/** How to start each of the shop's services. Once the last is in the graph, all are. */
export const shopServices: ((options: StartOptions) => Promise<RunningService>)[] = [
  (options) => startSubgraph(products, options),
  (options) => startSubgraph(inventory, options),
  (options) => startSubgraph(orders, options),
  (options) => startSubgraph(reviews, options),
];
