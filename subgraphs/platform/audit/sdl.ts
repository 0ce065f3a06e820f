import { connectionSdl, PAGE_ARGUMENTS_SDL } from 'weftql/data';

export const sdl = /* GraphQL */ `
  type Query {
    "The tenant's entries, newest first. Needs audit:read."
    weftAuditEntries(filter: WeftAuditFilter, ${PAGE_ARGUMENTS_SDL}): WeftAuditEntryConnection
  }

  "All that are given have to match exactly."
  input WeftAuditFilter {
    actorId: ID
    action: String
    entityType: String
    entityId: ID
    service: String
    requestId: String
    outcome: WeftAuditOutcome
    "At or after this time."
    from: WeftAuditTime
    "Before this time."
    until: WeftAuditTime
  }

  type WeftAuditEntry {
    id: ID!
    at: WeftAuditTime!
    actorId: ID
    action: String!
    entityType: String
    entityId: ID
    outcome: WeftAuditOutcome!
    errorCode: String
    service: String
    requestId: String!
    details: WeftAuditJSON
  }

  enum WeftAuditOutcome {
    SUCCESS
    DENIED
    FAILURE
  }

  "A JSON object."
  scalar WeftAuditJSON

  "ISO 8601, with an offset."
  scalar WeftAuditTime

  ${connectionSdl('WeftAuditEntry')}
`;
