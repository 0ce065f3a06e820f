import type { EntityManager } from 'typeorm';

/** Takes stock for an order. Returns why not, if it cannot. */
export async function reserve(
  manager: EntityManager,
  { orderId, productId, quantity }: { orderId: string; productId: string; quantity: number },
): Promise<string | undefined> {
  const [stock] = await manager.query<{ available: number }[]>(
    'SELECT available FROM stock WHERE product_id = $1 FOR UPDATE',
    [productId],
  );
  const available = stock?.available ?? 0;
  if (available < quantity) return `Only ${available} in stock.`;
  const made = await manager.query<unknown[]>(
    'INSERT INTO reservations VALUES ($1, $2, $3) ON CONFLICT DO NOTHING RETURNING order_id',
    [orderId, productId, quantity],
  );
  if (made.length === 0) return 'The order has been given up.';
  await manager.query('UPDATE stock SET available = available - $2 WHERE product_id = $1', [
    productId,
    quantity,
  ]);
  return undefined;
}

/** Puts an order's stock back. An empty reservation stays, in case the request is replayed later. */
export async function release(manager: EntityManager, orderId: string): Promise<void> {
  await manager.query(
    `UPDATE stock SET available = available + quantity FROM reservations
     WHERE order_id = $1 AND stock.product_id = reservations.product_id`,
    [orderId],
  );
  await manager.query(
    'INSERT INTO reservations VALUES ($1, NULL, 0) ON CONFLICT (order_id) DO UPDATE SET quantity = 0',
    [orderId],
  );
}
