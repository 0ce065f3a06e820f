import type { MigrationInterface, QueryRunner } from 'typeorm';
import { STAMP_COLUMNS_SQL, VERSION_COLUMN_SQL } from 'weftql/data';

export class CreateProducts implements MigrationInterface {
  readonly name = 'CreateProducts1797724800000';

  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      CREATE TABLE products (
        id text PRIMARY KEY,
        name text NOT NULL,
        price_cents integer NOT NULL,
        average_rating double precision,
        ${STAMP_COLUMNS_SQL},
        ${VERSION_COLUMN_SQL}
      );
      CREATE TABLE ratings (
        review_id text PRIMARY KEY,
        product_id text NOT NULL,
        rating integer NOT NULL
      );
      CREATE INDEX ON ratings (product_id);

      INSERT INTO products VALUES
        ('1', 'Table loom', 24900, 4.5), ('2', 'Boat shuttle', 3200, 3), ('3', 'Merino yarn', 1150, NULL);
      INSERT INTO ratings VALUES ('1', '1', 5), ('2', '1', 4), ('3', '2', 3);
    `);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query('DROP TABLE ratings, products');
  }
}
