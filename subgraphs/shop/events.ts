import { defineEvent } from 'weftql/events';
import { z } from 'zod';

export const reviewAdded = defineEvent(
  'review.added.v1',
  z.object({ reviewId: z.string(), productId: z.string(), rating: z.int(), text: z.string() }),
);
