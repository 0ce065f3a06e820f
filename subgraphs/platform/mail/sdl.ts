import { connectionSdl, PAGE_ARGUMENTS_SDL } from 'weftql/data';

export const sdl = /* GraphQL */ `
  type Query {
    "The tenant's mail, newest first. Needs mail:read."
    weftMailMessages(
      status: WeftMailStatus
      to: String
      ${PAGE_ARGUMENTS_SDL}
    ): WeftMailMessageConnection
    "Needs mail:read."
    weftMailMessage(id: ID!): WeftMailMessage
  }

  type Mutation {
    "Queues a mail again. Needs mail:resend."
    weftMailResend(id: ID!): WeftMailMessage!
  }

  enum WeftMailStatus {
    QUEUED
    SENT
    FAILED
    "No SMTP server was configured when it came."
    KEPT
  }

  type WeftMailMessage {
    id: ID!
    to: String!
    template: String!
    subject: String!
    "Of a confidential mail, only an admin sees the bodies, and only while it is KEPT."
    text: String
    html: String
    confidential: Boolean!
    status: WeftMailStatus!
    attempts: Int!
    "Why the last try failed."
    error: String
    createdAt: String!
    sentAt: String
  }

  ${connectionSdl('WeftMailMessage')}
`;
