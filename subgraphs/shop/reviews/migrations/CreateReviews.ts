import type { MigrationInterface, QueryRunner } from 'typeorm';

export class CreateReviews implements MigrationInterface {
  readonly name = 'CreateReviews1797724800000';

  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      CREATE TABLE reviews (
        id bigserial PRIMARY KEY,
        product_id text NOT NULL,
        rating integer NOT NULL CHECK (rating BETWEEN 1 AND 5),
        text text NOT NULL
      );
      CREATE INDEX ON reviews (product_id);
      CREATE TABLE contacts (
        review_id bigint PRIMARY KEY REFERENCES reviews ON DELETE CASCADE,
        email text NOT NULL
      );

      INSERT INTO reviews (product_id, rating, text) VALUES
        ('1', 5, 'Holds its tension over a whole scarf.'),
        ('1', 4, 'Solid, once you have it assembled.'),
        ('2', 3, 'Glides well, but the bobbin rattles.');
    `);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query('DROP TABLE contacts, reviews');
  }
}
