// Supergraphs for the differential tests. `members` lists the types behind each abstract type, and
// `steady` the fields that never fail, as other fields are computed from them.

const badge = (input) => `level ${input('level')}`;

export const GRAPHS = {
  shop: {
    members: {},
    steady: ['Product.price', 'Product.weight', 'Product.cost'],
    derived: {
      'Product.shipping': (input) => input('price') + input('weight'),
      'Product.insured': (input, { percent }) => input('shipping') * percent,
    },
    subgraphs: {
      accounts: `
        scalar Json
        type Query { me: User user(id: ID!): User users(first: Int = 2): [User!]! }
        type User @key(fields: "id") {
          id: ID! name: String! nick: String @shareable settings: Json constructor: String
          friends: [User] grid: [[User!]] address: Address
        }
        type Address { street: String! city: String owner: User }`,
      products: `
        enum Colour { RED GREEN BLUE }
        input Filter { colour: Colour = RED tags: [String!] limit: Int! }
        type Query { products(filter: Filter): [Product] product(id: ID!): Product! }
        type Product @key(fields: "id") {
          id: ID! name(locale: String): String price: Int weight: Int! colour: Colour!
          related: [Product!] maker: User
        }
        type User @key(fields: "id", resolvable: false) { id: ID! }`,
      shipping: `
        type Product @key(fields: "id") {
          id: ID! price: Int @external weight: Int! @external
          shipping: Int @requires(fields: "price weight") inStock: Boolean! sizes: [[Float]!]
        }`,
      reviews: `
        type Query { latest: [Review!] }
        type Review @key(fields: "id") { id: ID! body: String! author: User @provides(fields: "nick") product: Product! }
        type User @key(fields: "id") { id: ID! nick: String @external reviews(first: Int): [Review] }
        type Product @key(fields: "id") {
          id: ID! reviews: [Review!]! shipping: Int @external
          insured(percent: Int! = 2): Int @requires(fields: "shipping")
        }`,
    },
  },

  media: {
    members: {
      Media: ['Book', 'Film', 'Song'],
      Found: ['Book', 'Film', 'Person'],
      Named: ['Book', 'Person'],
    },
    subgraphs: {
      catalogue: `
        type Query { media: [Media] search(text: String): [Found!] named: Named shelves: [[Media!]!] }
        interface Media { id: ID! title: String creator: Person }
        interface Named { name: String! }
        union Found = Book | Film | Person
        type Book implements Media & Named @key(fields: "id") { id: ID! title: String creator: Person name: String! similar: [Media] }
        type Film implements Media @key(fields: "id") { id: ID! title: String creator: Person similar: [Media] }
        type Song implements Media @key(fields: "id") { id: ID! title: String creator: Person! }
        type Person implements Named @key(fields: "id") { id: ID! name: String! }`,
      people: `
        type Query { people: [Person!]! }
        union Found = Book | Film | Person
        type Person @key(fields: "id") { id: ID! born: Int favourite: Found likes: [Found] }
        type Book @key(fields: "id") { id: ID! readers: [Person] }
        type Film @key(fields: "id") { id: ID! cast: [Person!] }`,
      facts: `
        type Book @key(fields: "id") { id: ID! pages: Int! length(unit: String): Float }
        type Film @key(fields: "id") { id: ID! length(unit: String): Float sequel: Film }
        type Song @key(fields: "id") { id: ID! album: Album }
        type Album { title: String songs: [Song!]! }
        type Person @key(fields: "id") { id: ID! awards: [String!] }`,
    },
  },

  staff: {
    members: { Account: ['Admin', 'Member'] },
    entityInterface: 'Account',
    steady: ['Team.org', 'Query.company', 'Company.office', 'Account.level'],
    derived: { 'Account.badge': badge, 'Admin.badge': badge, 'Member.badge': badge },
    subgraphs: {
      directory: `
        type Query { accounts: [Account] company: Company @shareable teams: [Team!] }
        interface Account @key(fields: "id") { id: ID! name: String level: Int! }
        type Admin implements Account @key(fields: "id") { id: ID! name: String level: Int! rights: [String!] }
        type Member implements Account @key(fields: "id") { id: ID! name: String level: Int! team: Team }
        type Company @shareable { name: String office: Office }
        type Office @shareable { city: String }
        type Org @shareable { id: ID! }
        type Team @key(fields: "id org { id }") { id: ID! org: Org! name: String motto: String secret: String @inaccessible }`,
      activity: `
        type Query { active: [Account!] company: Company @shareable }
        type Account @key(fields: "id") @interfaceObject {
          id: ID! logins: Int level: Int! @external badge: String @requires(fields: "level") mentor: Account
        }
        type Company @shareable { visitors: Int office: Office }
        type Office @shareable { desks: [Int] }`,
      teams: `
        type Org @shareable { id: ID! }
        type Team @key(fields: "id org { id }") {
          id: ID! org: Org! size: Int! motto: String @override(from: "directory") rival: Team
        }`,
    },
  },

  context: {
    usesContext: true,
    members: {},
    steady: ['Shop.currency'],
    derived: { 'Item.label': (input) => `in ${input('currency')}` },
    subgraphs: {
      shops: `
        type Query { shops: [Shop!]! shop(id: ID!): Shop }
        type Shop @key(fields: "id") @context(name: "shop") { id: ID! currency: String! items: [Item] best: Item }
        type Item @key(fields: "id") {
          id: ID! name: String
          label(currency: String @fromContext(field: "$shop { currency }")): String
        }`,
      stock: `
        type Shop @key(fields: "id") { id: ID! open: Boolean! }
        type Item @key(fields: "id") { id: ID! count: Int! variants: [Item!] }`,
    },
  },
};
