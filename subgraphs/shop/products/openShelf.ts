import { randomUUID } from 'node:crypto';
import { NotFoundError, type Service } from 'weftql';
import { openCache } from 'weftql/cache';
import type { Database } from 'weftql/data';
import { createMessages } from 'weftql/messages';
import { requireRole } from 'weftql/security';
import { Products, type Product } from './Product.js';

type Fields = Pick<Product, 'name' | 'priceCents'>;

/** What REST and GraphQL can both do with one product. */
export interface Shelf {
  get(id: string): Promise<Omit<Product, 'averageRating'>>;
  add(fields: Fields): Promise<Product>;
  change(id: string, version: number, fields: Partial<Fields>): Promise<Product>;
}

export async function openShelf(service: Service, database: Database): Promise<Shelf> {
  const cache = await openCache(service);
  const cached = cache.region<Product | null>('products', { ttlMs: 10_000 });
  const messages = createMessages(service, {
    en: { 'PRODUCT:NOT_FOUND': 'There is no product {id}.' },
    de: { 'PRODUCT:NOT_FOUND': 'Das Produkt {id} gibt es nicht.' },
  });

  return {
    async get(id) {
      const found = await cached.getOrLoad(id, () => database.manager.findOneBy(Products, { id }));
      if (!found) throw messages.error(NotFoundError, 'PRODUCT:NOT_FOUND', { id });
      return found;
    },
    add(fields) {
      requireRole('editor');
      return database.manager.save(Products, { id: randomUUID(), ...fields });
    },
    async change(id, version, fields) {
      requireRole('editor');
      const product = await database.updateVersioned(Products, { id }, version, fields);
      await cached.evict(id);
      return product;
    },
  };
}
