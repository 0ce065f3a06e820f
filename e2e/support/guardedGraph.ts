import { serveSubgraphs } from '../../gateway/test-support/serveSubgraphs.js';

const people = [
  { id: '1', name: 'first', email: 'secret-email', salary: 100, pin: 'secret-pin' },
  { id: '2', name: 'second', email: 'secret-email', salary: 200, pin: 'secret-pin' },
];
const things = [
  { __typename: 'Post', id: 'p', title: 'open' },
  { __typename: 'Memo', id: 'm', title: 'secret-title' },
];

/** Two subgraphs with protected and priced fields. `ran` lists the mutations that have run. */
export async function serveGuardedGraph() {
  const ran = [];
  const mutation = (name) => () => ran.push(name);
  const graph = await serveSubgraphs({
    people: {
      sdl: `
        type Query {
          hello(text: String): String
          me: Person @authenticated
          vault: String! @authenticated
          person: Person
          people(first: Int = 2): [Person!] @listSize(slicingArguments: ["first"])
          page(first: Int, last: Int): Page @listSize(slicingArguments: ["first", "last"], sizedFields: ["items"])
          titled: [Titled]
          search: [Found]
          root: Query
          code: Code
          report(filter: Filter @cost(weight: 7)): String @cost(weight: 50)
        }
        type Mutation {
          open: Int
          close: Int @requiresScopes(scopes: [["write"]])
          wipe: Int! @policy(policies: [["admin"]])
        }
        type Person @key(fields: "id") {
          id: ID!
          name: String
          friend: Person
          email: String @authenticated
          pin: String! @policy(policies: [["admin"], ["owner", "verified"]])
          salary: Int @requiresScopes(scopes: [["hr", "read"], ["root"]])
        }
        type Page { items: [Person] }
        input Filter { text: String @cost(weight: 3) }
        scalar Code @authenticated
        interface Titled { id: ID!, title: String }
        type Post implements Titled { id: ID!, title: String }
        type Memo implements Titled { id: ID!, title: String @authenticated @cost(weight: 20) }
        type Safe @authenticated { content: String }
        union Found = Post | Safe`,
      resolvers: {
        Query: {
          hello: (_root, { text }) => text ?? 'hi',
          me: () => people[0],
          vault: () => 'secret-vault',
          person: () => people[0],
          people: () => people,
          page: () => ({ items: people }),
          titled: () => things,
          search: () => [things[0], { __typename: 'Safe', content: 'secret-content' }],
          root: () => ({}),
          code: () => 'secret-code',
          report: () => 'done',
        },
        Mutation: { open: mutation('open'), close: mutation('close'), wipe: mutation('wipe') },
        Person: {
          friend: () => people[1],
          __resolveReference: ({ id }) => people.find((one) => one.id === id),
        },
      },
    },
    payroll: {
      sdl: `
        type Person @key(fields: "id") {
          id: ID!
          desk: String
          salary: Int @external
          tax: Int @requires(fields: "salary") @requiresScopes(scopes: [["hr", "read"], ["root"]])
        }`,
      resolvers: { Person: { desk: ({ id }) => `desk-${id}`, tax: ({ salary }) => salary / 10 } },
    },
  });
  function reset() {
    ran.length = graph.received.length = 0;
    for (const name in graph.intercept) Reflect.deleteProperty(graph.intercept, name);
  }
  return { ...graph, ran, reset };
}

export const ENGINES = ['compiled', 'apollo'];
