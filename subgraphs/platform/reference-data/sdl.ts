import { connectionSdl, PAGE_ARGUMENTS_SDL } from 'weftql/data';

export const sdl = /* GraphQL */ `
  type Query {
    "The buckets that the caller may read, by name."
    weftReferenceDataBuckets(${PAGE_ARGUMENTS_SDL}): WeftReferenceDataBucketConnection
    "A bucket's items, by order and then code. A page holds up to 1,000."
    weftReferenceDataItems(
      bucket: String!
      includeInactive: Boolean
      ${PAGE_ARGUMENTS_SDL}
    ): WeftReferenceDataItemConnection
    "One item, active or not."
    weftReferenceDataItem(bucket: String!, code: String!): WeftReferenceDataItem
  }

  type Mutation {
    weftReferenceDataCreateBucket(bucket: String!, description: String, restricted: Boolean): WeftReferenceDataBucket!
    weftReferenceDataUpdateBucket(
      bucket: String!
      version: Int!
      description: String
      restricted: Boolean
    ): WeftReferenceDataBucket!
    "The bucket has to be empty."
    weftReferenceDataDeleteBucket(bucket: String!, version: Int!): Boolean!
    weftReferenceDataCreateItem(bucket: String!, item: WeftReferenceDataItemInput!): WeftReferenceDataItem!
    weftReferenceDataUpdateItem(
      bucket: String!
      code: String!
      version: Int!
      label: String
      order: Int
      active: Boolean
    ): WeftReferenceDataItem!
    weftReferenceDataDeleteItem(bucket: String!, code: String!, version: Int!): Boolean!
    "Makes these the bucket's system-owned items. Earlier ones that are left out become inactive."
    weftReferenceDataSeed(bucket: String!, items: [WeftReferenceDataItemInput!]!): WeftReferenceDataBucket!
  }

  input WeftReferenceDataItemInput {
    code: String!
    label: String!
    order: Int! = 0
    active: Boolean! = true
  }

  type WeftReferenceDataBucket {
    name: String!
    description: String
    "Whether reading needs a permission, and not just a login."
    restricted: Boolean!
    version: Int!
  }

  type WeftReferenceDataItem {
    code: String!
    label: String!
    order: Int!
    active: Boolean!
    "Whether only seeding can change it."
    system: Boolean!
    version: Int!
  }

  ${connectionSdl('WeftReferenceDataBucket')}
  ${connectionSdl('WeftReferenceDataItem')}
`;
