import { And, LessThan, MoreThanOrEqual } from 'typeorm';
import { parseInput } from 'weftql';
import { ownTenant, storableText } from 'weftql/data';
import type { Connection, Database, PageArguments } from 'weftql/data';
import type { Envelope } from 'weftql/events';
import { z } from 'zod';
import { AuditEntries, type AuditEntry } from './AuditEntry.js';
import { auditOutcome, MAX_TEXT_LENGTH, type auditRecorded } from './events.js';

const text = storableText(MAX_TEXT_LENGTH).nullish();
const time = z.iso
  .datetime({ offset: true })
  .transform((given) => new Date(given))
  .nullish();

const filterSchema = z.strictObject({
  actorId: text,
  action: text,
  entityType: text,
  entityId: text,
  service: text,
  requestId: text,
  outcome: auditOutcome.nullish(),
  from: time,
  until: time,
});

/** The current tenant's entries. */
export interface AuditLog {
  append(event: Envelope<z.output<typeof auditRecorded.schema>>): Promise<void>;
  list(filter: unknown, page: PageArguments, maxPageSize?: number): Promise<Connection<AuditEntry>>;
}

export function createLog(database: Database): AuditLog {
  return {
    async append({ payload, eventId, timestamp, source, traceId }) {
      const { details, ...facts } = payload;
      // A NUL in a user's name must not keep their attempt out of the log.
      const texts = Object.entries({ ...facts, service: source, requestId: traceId }).map(
        ([name, value]) => [name, value?.replaceAll('\0', '\uFFFD').slice(0, MAX_TEXT_LENGTH)],
      );
      const entry = { ...Object.fromEntries(texts), ...ownTenant(), eventId, details };
      // The inbox forgets, and a replay of the whole topic must still add nothing twice.
      await database.manager
        .createQueryBuilder()
        .insert()
        .into(AuditEntries)
        .values({ ...entry, at: new Date(timestamp) })
        .orIgnore()
        .updateEntity(false)
        .execute();
    },
    list(given, page, maxPageSize) {
      const { from, until, ...filter } = parseInput(filterSchema, given ?? {});
      const bounds = [from && MoreThanOrEqual(from), until && LessThan(until)].filter(
        (one) => !!one,
      );
      return database.paginate(AuditEntries, page, {
        where: ownTenant(),
        filter: { ...filter, at: bounds.length > 0 ? And(...bounds) : undefined },
        orderBy: { at: 'DESC' },
        maxPageSize,
      });
    },
  };
}
