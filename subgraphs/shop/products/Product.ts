import { EntitySchema } from 'typeorm';
import { stampColumns, versionColumn, type Stamped, type Versioned } from 'weftql/data';

export interface Product extends Stamped, Versioned {
  id: string;
  name: string;
  priceCents: number;
  averageRating: number | null;
}

export const Products = new EntitySchema<Product>({
  name: 'products',
  columns: {
    id: { type: 'text', primary: true },
    name: { type: 'text' },
    priceCents: { type: 'integer', name: 'price_cents' },
    averageRating: { type: 'double precision', name: 'average_rating', nullable: true },
    ...stampColumns,
    ...versionColumn,
  },
});
