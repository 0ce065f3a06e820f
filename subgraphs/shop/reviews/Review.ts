import { EntitySchema } from 'typeorm';

export interface Review {
  id: string;
  productId: string;
  rating: number;
  text: string;
}

export const Reviews = new EntitySchema<Review>({
  name: 'reviews',
  columns: {
    id: { type: 'bigint', primary: true, generated: 'increment' },
    productId: { type: 'text', name: 'product_id' },
    rating: { type: 'integer' },
    text: { type: 'text' },
  },
});
