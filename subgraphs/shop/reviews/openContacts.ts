import { EntitySchema } from 'typeorm';
import { BadInputError, type Service } from 'weftql';
import type { Database } from 'weftql/data';
import { encryptColumns } from 'weftql/privacy';
import { requireRole } from 'weftql/security';

export const Contacts = new EntitySchema<{ reviewId: string; email: string }>({
  name: 'contacts',
  columns: {
    reviewId: { type: 'bigint', name: 'review_id', primary: true },
    email: { type: 'text' },
  },
});

/** Reviewers' addresses, which are stored encrypted or not at all. */
export interface ContactBook {
  keep(reviewId: string, email: string): Promise<void>;
  emailOf(reviewId: string): Promise<string | null>;
}

export function openContacts(service: Service, database: Database): ContactBook {
  const secrets =
    service.settings.privacy.keys.length > 0
      ? encryptColumns(service, Contacts, { owner: 'reviewId', columns: ['email'] })
      : undefined;
  return {
    async keep(reviewId, email) {
      if (!secrets)
        throw new BadInputError('This shop keeps no addresses: it has no privacy.keys.');
      await database.manager.insert(Contacts, secrets.seal({ reviewId, email }));
    },
    async emailOf(reviewId) {
      requireRole('moderator');
      const row = await database.manager.findOneBy(Contacts, { reviewId });
      return row && secrets ? secrets.open(row).email : null;
    },
  };
}
