import { In } from 'typeorm';
import { alignToKeys, defineSubgraph, groupByKeys, parseInput } from 'weftql';
import { openDatabase } from 'weftql/data';
import { connectEvents } from 'weftql/events';
import { z } from 'zod';
import { reviewAdded } from '../events.js';
import { CreateReviews } from './migrations/CreateReviews.js';
import { Reviews, type Review } from './Review.js';

const storableText = z.string().refine((text) => !text.includes('\0'), 'must not hold a NUL');

const newReview = z.object({
  productId: storableText.min(1).max(64),
  rating: z.int().min(1).max(5),
  text: storableText.min(1).max(5000),
});

export const reviews = defineSubgraph({
  name: 'reviews',
  sdl: new URL('schema.graphql', import.meta.url),
  settings: { events: { publishers: { reviewAdded: { topic: 'review-events' } } } },

  async setup(service) {
    const database = await openDatabase(service, {
      entities: [Reviews],
      migrations: [CreateReviews],
    });
    const { publishers } = await connectEvents(service, { publishers: { reviewAdded } });
    return { database, publishers };
  },

  loaders: ({ database }) => ({
    async reviewsOfProduct(ids: readonly string[]) {
      const where = { productId: In(ids) };
      const rows = await database.manager.find(Reviews, { where, order: { id: 'ASC' } });
      return groupByKeys(ids, rows, ({ productId }) => productId);
    },
  }),

  references: {
    async Review(references: readonly { id: string }[], { database }) {
      const ids = references.map(({ id }) => id);
      const possible = ids.filter((id) => /^\d{1,18}$/.test(id));
      const rows = await database.manager.findBy(Reviews, { id: In(possible) });
      return alignToKeys(ids, rows, ({ id }) => id);
    },
  },

  resolvers: {
    Product: {
      reviews: ({ id }: { id: string }, _args, { loaders }) => loaders.reviewsOfProduct.load(id),
    },
    Review: {
      product: ({ productId }: Review) => ({ id: productId }),
    },
    Mutation: {
      addReview: (_root, args, { database, publishers }) => {
        const input = parseInput(newReview, args);
        return database.transaction(async ({ manager }) => {
          const review = await manager.save(Reviews, { ...input });
          const payload = { reviewId: review.id, ...input };
          await publishers.reviewAdded.publish(payload, { key: input.productId });
          return review;
        });
      },
    },
  },
});
