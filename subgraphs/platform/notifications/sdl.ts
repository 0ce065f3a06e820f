import { connectionSdl, PAGE_ARGUMENTS_SDL } from 'weftql/data';

export const sdl = /* GraphQL */ `
  type Query {
    "The caller's notifications that have not expired, newest first."
    weftNotifications(unreadOnly: Boolean, ${PAGE_ARGUMENTS_SDL}): WeftNotificationConnection
  }

  type Mutation {
    "Needs notifications:send. Returns the notification's id."
    weftNotificationsSend(
      to: WeftNotificationAudience!
      type: String!
      title: String!
      body: String
      data: WeftNotificationJSON
      expiresAt: WeftNotificationTime
    ): ID!
    "Needs notifications:control. Sends a message that overtakes ordinary ones."
    weftNotificationsSendControl(
      to: WeftNotificationAudience!
      type: WeftNotificationControl!
      body: String
      data: WeftNotificationJSON
      expiresAt: WeftNotificationTime
    ): ID!
    "Marks up to 100 of the caller's notifications, and returns how many were unread."
    weftNotificationsMarkRead(ids: [ID!]!): Int!
  }

  "Exactly one of the three."
  input WeftNotificationAudience {
    userId: ID
    role: String
    everyone: Boolean
  }

  enum WeftNotificationControl {
    SESSION_REVOKED
    PERMISSIONS_CHANGED
    MAINTENANCE
  }

  type WeftNotification {
    id: ID!
    type: String!
    title: String!
    body: String
    data: WeftNotificationJSON
    read: Boolean!
    createdAt: WeftNotificationTime!
    expiresAt: WeftNotificationTime!
  }

  "A JSON object."
  scalar WeftNotificationJSON

  "ISO 8601, with an offset."
  scalar WeftNotificationTime

  ${connectionSdl('WeftNotification')}
`;
