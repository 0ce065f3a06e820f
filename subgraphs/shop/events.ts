import { defineEvent } from 'weftql/events';
import { z } from 'zod';

export const reviewAdded = defineEvent(
  'review.added.v1',
  z.object({ reviewId: z.string(), productId: z.string(), rating: z.int(), text: z.string() }),
);

const order = z.object({ orderId: z.uuid() });

export const stockRequested = defineEvent(
  'stock.requested.v1',
  order.extend({ productId: z.string(), quantity: z.int().positive() }),
);

export const stockReturned = defineEvent('stock.returned.v1', order);

export const stockReserved = defineEvent('stock.reserved.v1', order);

export const stockRefused = defineEvent('stock.refused.v1', order.extend({ reason: z.string() }));
