import { z } from 'zod';

const line = (max: number): z.ZodString =>
  z
    .string()
    .trim()
    .max(max)
    .regex(/^\P{Cc}*$/u, 'must be one line without control characters');

export const email = z
  .string()
  .trim()
  .toLowerCase()
  .max(254)
  .pipe(z.email({ pattern: z.regexes.html5Email, error: 'expected a mail address' }));

export const password = z
  .string()
  .min(12, 'must have at least 12 characters')
  .max(256, 'must have at most 256 characters');

export const name = line(200).min(1);

export const locale = z
  .string()
  .max(35)
  .regex(/^[a-z]{2,3}(-[A-Za-z0-9]{1,8})*$/, 'expected a locale, such as en or de-CH');

export const roleName = z.string().regex(/^[\w.:-]{1,64}$/, 'expected 1 to 64 of A-Z a-z 0-9 _.:-');

export const remark = z
  .string()
  .max(1000)
  .refine((text) => !text.includes('\0'), 'must not hold a NUL');

export const newUser = z.object({ email, name, locale: locale.nullish() });

export const isId = (id: string): boolean => z.guid().safeParse(id).success;
