import { connectionSdl, PAGE_ARGUMENTS_SDL } from 'weftql/data';

export const sdl = /* GraphQL */ `
  type Query {
    "The caller's own account."
    weftIdentityMe: WeftIdentityUser
    "Needs identity:read, unless it is the caller."
    weftIdentityUser(id: ID!): WeftIdentityUser
    "By address. search looks in names and addresses. Needs identity:read."
    weftIdentityUsers(
      search: String
      status: WeftIdentityUserStatus
      role: String
      ${PAGE_ARGUMENTS_SDL}
    ): WeftIdentityUserConnection
    "The roles that a user can ask for."
    weftIdentityRoles: [WeftIdentityRole!]
    "The caller's requests, or with identity:read everyone's. Newest first."
    weftIdentityAccessRequests(
      status: WeftIdentityAccessRequestStatus
      ${PAGE_ARGUMENTS_SDL}
    ): WeftIdentityAccessRequestConnection
  }

  type Mutation {
    "Mails an activation link. The answer is the same whether or not the address has an account."
    weftIdentityRegister(email: String!, name: String!, locale: String, tenant: String): Boolean!
    weftIdentityActivate(token: String!, password: String!): Boolean!
    "Mails a link. The answer is the same whether or not the address has an account."
    weftIdentityRequestPasswordReset(email: String!, tenant: String): Boolean!
    "Ends all of the user's sessions."
    weftIdentityResetPassword(token: String!, password: String!): Boolean!
    weftIdentityConfirmEmailChange(token: String!): Boolean!

    weftIdentityUpdateProfile(name: String, locale: String): WeftIdentityUser!
    "Ends all of the caller's sessions."
    weftIdentityChangePassword(password: String!, newPassword: String!): Boolean!
    "Mails a link to the new address."
    weftIdentityRequestEmailChange(password: String!, newEmail: String!): Boolean!
    "Logs a user out everywhere. Needs identity:write, unless it is the caller."
    weftIdentityEndSessions(userId: ID!): WeftIdentityUser!
    weftIdentityRequestAccess(role: String!, reason: String!): WeftIdentityAccessRequest!
    weftIdentityWithdrawAccessRequest(id: ID!): WeftIdentityAccessRequest!

    "Mails an activation link. Needs identity:write."
    weftIdentityInviteUser(email: String!, name: String!, locale: String): WeftIdentityUser!
    "Needs identity:write."
    weftIdentityDisableUser(userId: ID!): WeftIdentityUser!
    "Needs identity:write."
    weftIdentityEnableUser(userId: ID!): WeftIdentityUser!
    "Needs identity:write and the role itself."
    weftIdentityGrantRole(userId: ID!, role: String!): WeftIdentityUser!
    "Needs identity:write and the role itself."
    weftIdentityRevokeRole(userId: ID!, role: String!): WeftIdentityUser!
    "Needs identity:write and the role that is asked for."
    weftIdentityDecideAccessRequest(
      id: ID!
      approve: Boolean!
      note: String
    ): WeftIdentityAccessRequest!

    "Creates a role or replaces its permissions. For admins."
    weftIdentitySaveRole(
      name: String!
      description: String
      permissions: [String!]!
    ): WeftIdentityRole!
    "Takes the role from everyone. For admins."
    weftIdentityDeleteRole(name: String!): WeftIdentityRole!
  }

  enum WeftIdentityUserStatus {
    PENDING
    ACTIVE
    DISABLED
  }

  type WeftIdentityUser {
    "The sub of the user's tokens."
    id: ID!
    email: String!
    name: String!
    locale: String
    status: WeftIdentityUserStatus!
    roles: [String!]!
    createdAt: String!
  }

  type WeftIdentityRole {
    name: String!
    description: String!
    "The scopes that the role puts into a token."
    permissions: [String!]!
  }

  enum WeftIdentityAccessRequestStatus {
    OPEN
    APPROVED
    REJECTED
    WITHDRAWN
  }

  type WeftIdentityAccessRequest {
    id: ID!
    user: WeftIdentityUser!
    role: String!
    reason: String!
    status: WeftIdentityAccessRequestStatus!
    note: String
    decidedBy: ID
    createdAt: String!
  }

  ${connectionSdl('WeftIdentityUser')}
  ${connectionSdl('WeftIdentityAccessRequest')}
`;
