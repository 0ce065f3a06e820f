import { connectionSdl, PAGE_ARGUMENTS_SDL } from 'weftql/data';

export const sdl = /* GraphQL */ `
  type Query {
    "The caller's own files or, with files:read, the tenant's. Newest first."
    weftFiles(ownerId: ID, entityType: String, entityId: ID, ${PAGE_ARGUMENTS_SDL}): WeftFileConnection
    weftFilesById(id: ID!): WeftFile
  }


  type Mutation {
    weftFilesDelete(id: ID!): Boolean!
    "Makes a link that needs no login, for up to 7 days."
    weftFilesCreateLink(id: ID!, lifeSeconds: Int! = 900): WeftFileLink!
    "Ends all of a file's links, and returns how many there were."
    weftFilesRevokeLinks(id: ID!): Int!
  }

  type WeftFile {
    id: ID!
    name: String!
    contentType: String!
    "In bytes."
    size: Float!
    sha256: String!
    ownerId: ID!
    entityType: String
    entityId: ID
    createdAt: WeftFileTime!
    "Where the gateway serves the content."
    path: String!
  }

  type WeftFileLink {
    "On the gateway. It is shown only this once."
    path: String!
    expiresAt: WeftFileTime!
  }

  "ISO 8601, in UTC."
  scalar WeftFileTime

  ${connectionSdl('WeftFile')}
`;
