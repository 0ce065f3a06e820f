import { startTestGraph } from 'weftql/testing';
import { products } from '../subgraphs/shop/products/products.js';
import { reviews } from '../subgraphs/shop/reviews/reviews.js';
import { stopLater } from './support/cleanUp.js';
import { waitFor } from './support/waitFor.js';

const ADD = `mutation ($id: ID!, $email: String, $key: String) {
  addReview(productId: $id, rating: 2, text: "Meh", contactEmail: $email, idempotencyKey: $key) { id }
}`;
const editor = { sub: 'ada', roles: ['editor'] };

describe('one tenant', () => {
  let graph;
  beforeAll(async () => {
    graph = await stopLater(startTestGraph([products, reviews]));
  });

  test('an editor adds and changes a product, over REST and GraphQL', async () => {
    const { request, parts } = graph.service(products);
    const body = { name: 'Spindle', priceCents: 900 };
    expect((await request('POST', '/products', { body })).status).toBe(401);
    const adding = { as: editor, body, headers: { 'idempotency-key': 'spindle' } };
    const added = await request('POST', '/products', adding);
    expect((await request('POST', '/products', adding)).body).toEqual(added.body);
    const { id } = added.body;
    const read = async () => (await request('GET', `/products/${id}`)).body;
    const change = { as: editor, body: { name: 'Drop spindle' }, headers: { 'if-match': '"1"' } };

    expect(await read()).toMatchObject({ ...body, version: 1 });
    expect((await request('PATCH', `/products/${id}`, change)).status).toBe(200);
    expect(await read()).toMatchObject({ name: 'Drop spindle', priceCents: 900, version: 2 });
    const stale = `mutation { setPrice(id: "${id}", version: 1, priceCents: 1) { id } }`;
    expect((await graph.query(stale, {}, { as: editor })).errors).toMatchObject([
      { extensions: { code: 'VERSION_CONFLICT', statusCode: 409 } },
    ]);
    expect(await parts.shelf.get(id)).toMatchObject({ createdBy: 'ada', updatedBy: 'ada' });
  });

  test("a review of an unknown product is refused in the caller's language", async () => {
    const headers = { 'accept-language': 'de-AT' };
    expect((await graph.query(ADD, { id: 'x/y' }, { headers })).errors).toMatchObject([
      {
        message: 'Das Produkt x/y gibt es nicht.',
        extensions: { code: 'PRODUCT:NOT_FOUND', chain: ['products'] },
      },
    ]);
  });

  test('a repeated review counts once, and only moderators can read its address', async () => {
    const variables = { id: '3', email: 'reader@example.com', key: 'once' };
    expect(await graph.query(ADD, variables)).toEqual(await graph.query(ADD, variables));

    const page = '{ latestReviews(first: 1) { totalCount nodes { contactEmail } } }';
    expect((await graph.query(page, {}, { as: { roles: ['moderator'] } })).data).toEqual({
      latestReviews: { totalCount: 4, nodes: [{ contactEmail: 'reader@example.com' }] },
    });
    expect((await graph.query(page)).errors[0].extensions.code).toBe('UNAUTHENTICATED');
    const { manager } = graph.service(reviews).parts.database;
    expect(await manager.query('SELECT email FROM contacts')).toEqual([
      { email: expect.not.stringContaining('reader') },
    ]);
  });

  test('reviews are taken while the catalogue is away', async () => {
    await graph.service(products).stop();
    expect(await graph.query(ADD, { id: '1' })).toEqual({ data: { addReview: { id: '5' } } });
  });
});

test('with a schema for each tenant, a review and its event stay in their tenant', async () => {
  const settings = { database: { tenancy: { mode: 'schema', tenants: ['north', 'south'] } } };
  const graph = await stopLater(startTestGraph([products, reviews], { settings }));
  const product = async (tenant_id) => {
    const source = '{ product(id: 3) { averageRating reviews { rating } } }';
    return (await graph.query(source, {}, { as: { tenant_id } })).data.product;
  };

  await graph.query(ADD, { id: '3' }, { as: { tenant_id: 'north' } });

  await waitFor(async () => {
    expect(await product('north')).toEqual({ averageRating: 2, reviews: [{ rating: 2 }] });
  });
  expect(await product('south')).toEqual({ averageRating: null, reviews: [] });
  expect((await graph.query(ADD, { id: '3' })).errors[0].extensions.code).toBe('TENANT_REQUIRED');
});
