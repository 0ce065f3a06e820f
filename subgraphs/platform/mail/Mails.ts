import { EntitySchema } from 'typeorm';

export interface Mail {
  id: string;
  /** Empty for work without a tenant. */
  tenant: string;
  eventId: string;
  to: string;
  template: string;
  subject: string;
  /** Both bodies go once a confidential mail is sent. */
  text: string | null;
  html: string | null;
  confidential: boolean;
  status: 'QUEUED' | 'SENT' | 'FAILED' | 'KEPT';
  attempts: number;
  /** How often it was queued again by hand. */
  resends: number;
  error: string | null;
  dueAt: Date;
  createdAt: Date;
  sentAt: Date | null;
}

export const Mails = new EntitySchema<Mail>({
  name: 'mails',
  columns: {
    id: { type: 'uuid', primary: true, generated: 'uuid' },
    tenant: { type: 'text' },
    eventId: { type: 'text', name: 'event_id' },
    to: { type: 'text', name: 'recipient' },
    template: { type: 'text' },
    subject: { type: 'text' },
    text: { type: 'text', nullable: true },
    html: { type: 'text', nullable: true },
    confidential: { type: 'boolean' },
    status: { type: 'text' },
    attempts: { type: 'integer' },
    resends: { type: 'integer' },
    error: { type: 'text', nullable: true },
    dueAt: { type: 'timestamptz', name: 'due_at' },
    createdAt: { type: 'timestamptz', name: 'created_at' },
    sentAt: { type: 'timestamptz', name: 'sent_at', nullable: true },
  },
});
