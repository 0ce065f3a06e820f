import type { Database } from 'weftql/data';

/** Counts a review in its product's average. The same review a second time changes nothing. */
export function recordRating(
  database: Database,
  review: { reviewId: string; productId: string; rating: number },
): Promise<void> {
  return database.transaction(async ({ manager }) => {
    const { reviewId, productId, rating } = review;
    await manager.query('INSERT INTO ratings VALUES ($1, $2, $3) ON CONFLICT DO NOTHING', [
      reviewId,
      productId,
      rating,
    ]);
    await manager.query(
      `UPDATE products SET average_rating = (SELECT avg(rating) FROM ratings WHERE product_id = $1)
       WHERE id = $1`,
      [productId],
    );
  });
}
