import { EntitySchema, type EntitySchemaColumnOptions } from 'typeorm';

/** The role that may do everything in its tenant. */
export const ADMIN = 'admin';

export interface User {
  /** The `sub` of their tokens. */
  id: string;
  tenant: string;
  email: string;
  name: string;
  locale: string | null;
  status: 'PENDING' | 'ACTIVE' | 'DISABLED';
  passwordHash: string | null;
  roles: string[];
  createdAt: Date;
}

export interface Role {
  tenant: string;
  name: string;
  description: string;
  permissions: string[];
}

export interface AccessRequest {
  id: string;
  tenant: string;
  userId: string;
  role: string;
  reason: string;
  status: 'OPEN' | 'APPROVED' | 'REJECTED' | 'WITHDRAWN';
  note: string | null;
  decidedBy: string | null;
  createdAt: Date;
}

const common: Record<string, EntitySchemaColumnOptions> = {
  id: { type: 'uuid', primary: true },
  tenant: { type: 'text' },
  status: { type: 'text' },
  createdAt: { type: 'timestamptz', name: 'created_at', createDate: true },
};

export const Users = new EntitySchema<User>({
  name: 'users',
  columns: {
    ...common,
    email: { type: 'text' },
    name: { type: 'text' },
    locale: { type: 'text', nullable: true },
    passwordHash: { type: 'text', name: 'password_hash', nullable: true },
    roles: { type: 'text', array: true },
  },
});

export const Roles = new EntitySchema<Role>({
  name: 'roles',
  columns: {
    tenant: { type: 'text', primary: true },
    name: { type: 'text', primary: true },
    description: { type: 'text' },
    permissions: { type: 'text', array: true },
  },
});

export const AccessRequests = new EntitySchema<AccessRequest>({
  name: 'access_requests',
  columns: {
    ...common,
    userId: { type: 'uuid', name: 'user_id' },
    role: { type: 'text' },
    reason: { type: 'text' },
    note: { type: 'text', nullable: true },
    decidedBy: { type: 'text', name: 'decided_by', nullable: true },
  },
});
