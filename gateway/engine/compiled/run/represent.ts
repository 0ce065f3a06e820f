import type { CompiledGroup } from '../compile/compilePlan.js';
import type { Representation, RequiredField } from '../compile/compileRepresentation.js';
import { Failure, isData, isOfType, type Cause, type Data } from '../data/Data.js';
import { markLost } from '../data/merge.js';
import type { Run } from './Run.js';

/** A required value that is not there: the failure that cost it, or `null` if none is known. */
type Gap = Failure | null;

/**
 * An entity's representation as JSON, or nothing if it cannot be asked for. When an input is
 * missing, the fields that depend on it fail with that input's error; the others are still fetched.
 */
export function represent(
  entity: Data,
  { opening, fields }: Representation,
  group: CompiledGroup,
  run: Run,
): string | undefined {
  let json = opening;
  for (const field of fields) {
    const text = writeRequired(entity[field.dataKey], field);
    if (typeof text === 'string') json += `,${field.label}${text}`;
    else if (failDependents(entity, field, text, group, run)) json += `,${field.label}null`;
    else return undefined;
  }
  return `${json}}`;
}

function writeRequired(value: unknown, field: RequiredField): string | Gap {
  if (typeof value !== 'object' || value === null) {
    // JSON.stringify gives nothing for a missing value, and for an inherited function.
    return (JSON.stringify(value) as string | undefined) ?? null;
  }
  if (value instanceof Failure) return value;
  const parts: string[] = [];
  if (Array.isArray(value)) {
    for (const item of value) {
      const text = writeRequired(item, field);
      if (typeof text !== 'string') return text;
      parts.push(text);
    }
    return `[${parts.join(',')}]`;
  }
  if (!field.nested || !isData(value)) return JSON.stringify(value);
  for (const inner of field.nested(value.__typename)) {
    const text = writeRequired(value[inner.dataKey], inner);
    if (typeof text === 'string') parts.push(inner.label + text);
    else if (inner.name !== '__typename') return text;
  }
  return `{${parts.join(',')}}`;
}

/** Marks what a missing input costs. Returns whether the entity is still worth fetching. */
function failDependents(
  entity: Data,
  input: RequiredField,
  gap: Gap,
  { supplied }: CompiledGroup,
  run: Run,
): boolean {
  run.hasFailures = true;
  const causes = gap ? causesFromObject(gap, entity, input) : [];
  const own = supplied.filter((one) => one.dataKey !== '__typename' && isOfType(entity, one.types));
  const dependents = own.filter(({ requires }) => requires.includes(input.name));
  if (dependents.length === 0) {
    // No field requires it, so it is part of the key.
    markLost(entity, new Failure(causes, supplied, 'object'));
    return false;
  }
  for (const { dataKey, children } of dependents) {
    entity[dataKey] = new Failure(causes, children, 'input');
  }
  return own.some(({ dataKey }) => !(entity[dataKey] instanceof Failure));
}

function causesFromObject(
  gap: Failure,
  entity: Data,
  { dataKey }: RequiredField,
): readonly Cause[] {
  if (entity[dataKey] !== gap) return gap.causes.map(({ error }) => ({ error, path: [] }));
  if (gap.scope !== 'value') return gap.causes;
  return gap.causes.map(({ error, path }) => ({ error, path: [dataKey, ...path] }));
}
