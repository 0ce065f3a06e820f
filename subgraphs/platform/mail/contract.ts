import { defineEvent } from 'weftql/events';
import { z } from 'zod';

export const MAIL_TOPIC = 'weft.mail';

const value = z.union([z.string().max(65_536), z.number(), z.boolean(), z.null()]);

/** Asks the mail service to send one mail. Publish it to `MAIL_TOPIC`. */
export const mailRequested = defineEvent(
  'weft.mail.requested.v1',
  z.object({
    to: z.email({ pattern: z.regexes.html5Email }).max(254),
    /** The name of one of the mail service's templates. */
    template: z.string().regex(/^[\w.-]{1,100}$/),
    values: z.record(z.string().max(100), value).default({}),
    /** The recipient's. By default, the mail service's `messages.defaultLocale`. */
    locale: z.string().max(35).nullish(),
    /** The body holds a secret, such as a link that resets a password, and goes once it is sent. */
    confidential: z.boolean().default(false),
  }),
);
