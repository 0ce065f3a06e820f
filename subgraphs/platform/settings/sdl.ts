import { connectionSdl, PAGE_ARGUMENTS_SDL } from 'weftql/data';

export const sdl = /* GraphQL */ `
  type Query {
    "The stored values, by key. Needs settings:read."
    weftSettings(key: String, scope: WeftSettingScopeInput, ${PAGE_ARGUMENTS_SDL}): WeftSettingConnection
    "The value of each key that wins for a node in this scope. Needs settings:read."
    weftSettingsEffective(scope: WeftSettingScopeInput!): [WeftSetting!]
    "Changes, newest first. Needs settings:read."
    weftSettingsHistory(key: String, scope: WeftSettingScopeInput, ${PAGE_ARGUMENTS_SDL}): WeftSettingChangeConnection
  }

  type Mutation {
    "Needs settings:write."
    weftSettingsSet(
      key: String!
      value: WeftSettingJSON!
      scope: WeftSettingScopeInput
      "Left out, a secret stays one."
      secret: Boolean
      "If given, the version that the value has to be at; 0 for one that must be new."
      version: Int
    ): WeftSetting!
    "Needs settings:write."
    weftSettingsDelete(key: String!, scope: WeftSettingScopeInput, version: Int): Boolean!
  }

  "A level that is left out stands for any."
  input WeftSettingScopeInput {
    application: String
    profile: String
    cluster: String
    node: String
  }

  type WeftSettingScope {
    application: String
    profile: String
    cluster: String
    node: String
  }

  type WeftSetting {
    key: String!
    scope: WeftSettingScope!
    "Null for a secret."
    value: WeftSettingJSON
    secret: Boolean!
    version: Int!
    updatedAt: WeftSettingTime!
    updatedBy: ID
  }

  type WeftSettingChange {
    key: String!
    scope: WeftSettingScope!
    "The new value. Null for a secret or a deletion."
    value: WeftSettingJSON
    secret: Boolean!
    deleted: Boolean!
    createdAt: WeftSettingTime!
    createdBy: ID
  }

  "Any JSON value."
  scalar WeftSettingJSON

  "ISO 8601, in UTC."
  scalar WeftSettingTime

  ${connectionSdl('WeftSetting')}
  ${connectionSdl('WeftSettingChange')}
`;
