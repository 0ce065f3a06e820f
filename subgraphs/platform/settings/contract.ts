import { defineEvent } from 'weftql/events';
import { defineResource } from 'weftql/rest';
import { z } from 'zod';

export const SETTINGS_CLUSTER = 'weft-settings';
export const SETTINGS_TOPIC = 'weft.settings';

/** From the least specific to the most. */
export const LEVELS = ['application', 'profile', 'cluster', 'node'] as const;

export const levelName = z.string().regex(/^[^\p{Cc}]{1,128}$/u, 'expected 1 to 128 characters');

/** Says where a value changed. It holds no value, so no secret reaches the broker. */
export const settingChanged = defineEvent(
  'setting.changed.v1',
  z.object({
    application: z.string().nullable(),
    profile: z.string().nullable(),
    cluster: z.string().nullable(),
    node: z.string().nullable(),
  }),
);

export const resolved = z.object({
  values: z.record(z.string(), z.unknown()),
  hasSecrets: z.boolean(),
});

/** Gives secrets in the clear, so the gateway does not offer it. */
export const valuesResource = defineResource({
  name: 'values',
  path: '/values',
  endpoints: {
    resolve: {
      method: 'GET',
      summary: 'The winning value of each key, for one node.',
      query: z.object({
        application: levelName.optional(),
        profile: levelName.optional(),
        cluster: levelName,
        node: levelName.optional(),
      }),
      result: resolved,
    },
  },
});

export type Level = (typeof LEVELS)[number];
export type Resolved = z.output<typeof resolved>;
