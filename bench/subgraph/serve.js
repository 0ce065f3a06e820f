// One contestant: `node serve.js weft` or `node serve.js apollo`. Both get the same resolvers.
import { createRequire } from 'node:module';

// From the package, not from the gateway race's peers: there must be one copy of graphql.
const fromWeft = createRequire(new URL('../../package.json', import.meta.url));

const sdl = `
  extend schema @link(url: "https://specs.apollo.dev/federation/v2.9", import: ["@key"])
  type Query { ping: String!  products(first: Int!): [Product!]! }
  type Product @key(fields: "id") { id: ID!  name: String!  priceCents: Int!  inStock: Boolean! }
`;

const products = Array.from({ length: 100 }, (_, id) => ({
  id,
  name: `Product ${id}`,
  priceCents: id * 100,
}));

const resolvers = {
  Query: { ping: () => 'pong', products: async (_root, { first }) => products.slice(0, first) },
  Product: {
    __resolveReference: async ({ id }) => products[id],
    inStock: ({ id }) => id % 2 === 0,
  },
};

/** Weft's defaults, request log and metrics included. There is only no registry to join. */
async function startWeft() {
  const { startSubgraph } = await import('../../dist/shared/index.js');
  const settings = { service: { register: false } };
  const options = { configFile: false, env: {}, settings };
  return (await startSubgraph({ name: 'bench', sdl, resolvers }, options)).url;
}

/** Apollo Server at its fastest: without the two default plugins that cost time for each field. */
async function startApollo() {
  const { ApolloServer } = fromWeft('@apollo/server');
  const off = fromWeft('@apollo/server/plugin/disabled');
  const { startStandaloneServer } = fromWeft('@apollo/server/standalone');
  const { buildSubgraphSchema } = fromWeft('@apollo/subgraph');
  const { parse } = fromWeft('graphql');
  const server = new ApolloServer({
    schema: buildSubgraphSchema({ typeDefs: parse(sdl), resolvers }),
    plugins: [
      off.ApolloServerPluginCacheControlDisabled(),
      off.ApolloServerPluginInlineTraceDisabled(),
    ],
  });
  return (await startStandaloneServer(server, { listen: { host: '127.0.0.1', port: 0 } })).url;
}

const url = await (process.argv[2] === 'weft' ? startWeft() : startApollo());
process.on('disconnect', () => process.exit());
process.send(Number(new URL(url).port));
