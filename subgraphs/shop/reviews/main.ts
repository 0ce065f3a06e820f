import { startSubgraph } from 'weftql';
import { reviews } from './reviews.js';

await startSubgraph(reviews);
