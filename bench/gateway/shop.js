// Four subgraphs and the operations that the race sends them.
const LINK = `extend schema @link(url: "https://specs.apollo.dev/federation/v2.9",
  import: ["@key", "@external", "@requires", "@provides", "@shareable"])`;

const range = (length) => Array.from({ length }, (_, index) => index);

// Products 0 to 8 and their reviews refer to each other and to eleven users, so entities repeat.
// Products from 1000 on are all distinct, and have three reviews each.
const FEATURED = 9;
const USERS = 11;
const FIRST_DISTINCT = 1000;

const user = (id) => ({ id: String(id), name: `Customer ${id}`, username: `customer_${id}` });

const product = (id) => ({
  upc: String(id),
  name: `Product ${id}`,
  price: 100 + ((id * 37) % 900),
  weight: 1 + (id % 40),
});

const review = (id) => ({ id: String(id), body: `Review ${id} says it is fine` });
const reviewsOfProduct = (upc) => range(3).map((n) => review(upc * 3 + n));
const reviewsOfUser = (id) => range(2).map((n) => review((id * 5 + n * 7) % (FEATURED * 3)));

export const SUBGRAPHS = {
  accounts: {
    sdl: `${LINK}
      type Query { me: User users: [User!]! }
      type User @key(fields: "id") { id: ID! name: String username: String @shareable }`,
    resolvers: {
      Query: { me: () => user(1), users: () => range(USERS).map(user) },
      User: { __resolveReference: ({ id }) => user(id) },
    },
  },
  products: {
    sdl: `${LINK}
      type Query { featured(first: Int!): [Product!]! catalogue(first: Int!): [Product!]! }
      type Product @key(fields: "upc") { upc: String! name: String price: Int weight: Int }`,
    resolvers: {
      Query: {
        featured: (_root, { first }) => range(first).map(product),
        catalogue: (_root, { first }) => range(first).map((n) => product(FIRST_DISTINCT + n)),
      },
      Product: { __resolveReference: ({ upc }) => product(Number(upc)) },
    },
  },
  inventory: {
    sdl: `${LINK}
      type Product @key(fields: "upc") {
        upc: String!
        price: Int @external
        weight: Int @external
        inStock: Boolean
        shippingEstimate: Int @requires(fields: "price weight")
      }`,
    resolvers: {
      Product: {
        inStock: ({ upc }) => upc % 3 !== 0,
        shippingEstimate: ({ price, weight }) => (price > 500 ? 0 : weight * 5),
      },
    },
  },
  reviews: {
    sdl: `${LINK}
      type Review @key(fields: "id") {
        id: ID!
        body: String
        author: User @provides(fields: "username")
        product: Product
      }
      type User @key(fields: "id") { id: ID! username: String @external reviews: [Review!]! }
      type Product @key(fields: "upc") { upc: String! reviews: [Review!]! }`,
    resolvers: {
      Review: {
        __resolveReference: ({ id }) => review(id),
        author: ({ id }) => user(id % USERS),
        product: ({ id }) => ({ upc: String(Math.floor(id / 3)) }),
      },
      User: { reviews: ({ id }) => reviewsOfUser(Number(id)) },
      Product: { reviews: ({ upc }) => reviewsOfProduct(Number(upc)) },
    },
  },
};

export const wide = (entities) =>
  `{ catalogue(first: ${entities}) { upc name price inStock reviews { id body } } }`;

export const WORKLOADS = {
  small: '{ me { id name reviews { id body } } }',
  deep: `
    fragment User on User { id username name }
    fragment Review on Review { id body }
    fragment Product on Product { upc name price weight inStock shippingEstimate }
    {
      users { ...User reviews { ...Review product { ...Product reviews { ...Review
        author { ...User reviews { ...Review product { ...Product } } } } } } }
      featured(first: 9) { ...Product reviews { ...Review author { ...User reviews { ...Review
        product { ...Product reviews { ...Review author { ...User } } } } } } }
    }`,
  wide: wide(300),
};
