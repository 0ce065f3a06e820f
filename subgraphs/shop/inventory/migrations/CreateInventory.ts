import type { MigrationInterface, QueryRunner } from 'typeorm';

export class CreateInventory implements MigrationInterface {
  readonly name = 'CreateInventory1797724800000';

  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      CREATE TABLE stock (product_id text PRIMARY KEY, available integer NOT NULL CHECK (available >= 0));
      CREATE TABLE reservations (order_id uuid PRIMARY KEY, product_id text, quantity integer NOT NULL);

      INSERT INTO stock VALUES ('1', 5), ('2', 40), ('3', 200);
    `);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query('DROP TABLE reservations, stock');
  }
}
