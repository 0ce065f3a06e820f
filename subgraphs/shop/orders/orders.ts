import { randomUUID } from 'node:crypto';
import { defineSubgraph, NotFoundError, parseInput } from 'weftql';
import { openDatabase } from 'weftql/data';
import { connectEvents, onEvent } from 'weftql/events';
import { connectWork } from 'weftql/work';
import { z } from 'zod';
import { stockRefused, stockRequested, stockReserved, stockReturned } from '../events.js';
import { defineCheckout } from './defineCheckout.js';
import { CreateOrders } from './migrations/CreateOrders.js';
import { Orders, type Order } from './Order.js';

const code = z.string().regex(/^[\w-]{1,64}$/, 'must be 1 to 64 letters, digits, _ and -');
const newOrder = z.object({ productId: code, quantity: z.int().min(1).max(1000), giftCard: code });

export const orders = defineSubgraph({
  name: 'orders',
  sdl: new URL('schema.graphql', import.meta.url),
  settings: {
    events: {
      publishers: {
        stockRequested: { topic: 'stock-requests' },
        stockReturned: { topic: 'stock-requests' },
      },
      subscribers: { stockAnswers: { topic: 'stock-events' } },
    },
  },

  async setup(service) {
    const database = await openDatabase(service, {
      entities: [Orders],
      migrations: [CreateOrders],
    });
    const { publishers } = await connectEvents(service, {
      database,
      publishers: { stockRequested, stockReturned },
    });
    const { checkout } = await connectWork(service, {
      database,
      owns: { checkout: defineCheckout(database, publishers) },
    });
    await connectEvents(service, {
      database,
      subscribers: {
        stockAnswers: [
          onEvent(stockReserved, ({ payload }) =>
            checkout.answer(payload.orderId, 'reserveStock', { outcome: 'done' }),
          ),
          onEvent(stockRefused, ({ payload: { orderId, reason } }) =>
            checkout.answer(orderId, 'reserveStock', { outcome: 'failed', reason }),
          ),
        ],
      },
    });
    return { database, checkout };
  },

  resolvers: {
    Query: {
      order: (_root, { id }: { id: string }, { database }) =>
        z.uuid().safeParse(id).success ? database.manager.findOneBy(Orders, { id }) : null,
    },
    Order: {
      product: ({ productId }: Order) => ({ id: productId }),
    },
    Mutation: {
      placeOrder: (_root, args, { database, checkout }) => {
        const { productId, quantity, giftCard } = parseInput(newOrder, args);
        return database.transaction(async ({ manager }) => {
          const [price] = await manager.query<{ cents: number }[]>(
            'SELECT cents FROM prices WHERE product_id = $1',
            [productId],
          );
          if (!price)
            throw new NotFoundError(`There is no product ${productId}.`, {
              code: 'PRODUCT:NOT_FOUND',
            });
          const line = { productId, quantity, totalCents: price.cents * quantity };
          const order: Order = { ...line, id: randomUUID(), status: 'PENDING', reason: null };
          await manager.insert(Orders, order);
          await checkout.start({ ...line, giftCard }, { id: order.id });
          return order;
        });
      },
    },
  },
});
