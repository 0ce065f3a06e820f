import { startSubgraph, type RunningService, type StartOptions } from 'weftql';
import { products } from './products/products.js';
import { reviews } from './reviews/reviews.js';

/** How to start each of the shop's services. */
export const shopServices: ((options: StartOptions) => Promise<RunningService>)[] = [
  (options) => startSubgraph(products, options),
  (options) => startSubgraph(reviews, options),
];
