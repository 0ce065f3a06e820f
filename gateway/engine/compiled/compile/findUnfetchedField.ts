import type { SuppliedField } from '../data/Data.js';
import type { DataPath } from '../data/paths.js';
import type { FieldSelection, Selection } from '../normalise/Selection.js';
import type { CompiledFetch } from './compilePlan.js';

/**
 * A selected field that no fetch supplies. Fields under a type condition are not looked at: a plan
 * rightly leaves out those of a type that the subgraph cannot return.
 */
export function findUnfetchedField(
  rootFields: readonly FieldSelection[],
  fetches: readonly CompiledFetch[],
): FieldSelection | undefined {
  const supplied = new Set<string>();

  function add(prefix: string, fields: readonly SuppliedField[]): void {
    for (const { dataKey, children } of fields) {
      supplied.add(`${prefix}.${dataKey}`);
      add(`${prefix}.${dataKey}`, children);
    }
  }

  function find(prefix: string, selections: readonly Selection[]): FieldSelection | undefined {
    for (const one of selections) {
      if (one.kind === 'fragment' || one.name.startsWith('__')) continue;
      const path = `${prefix}.${one.dataKey}`;
      const missing = supplied.has(path) ? find(path, one.selections ?? []) : one;
      if (missing) return missing;
    }
    return undefined;
  }

  for (const fetch of fetches) {
    if (fetch.groups.length === 0) add(prefixOf(fetch.path), fetch.supplied);
    for (const group of fetch.groups) {
      for (const path of group.paths) add(prefixOf(path), group.supplied);
    }
  }
  return find('', rootFields);
}

function prefixOf({ field, next }: DataPath): string {
  return (field === undefined ? '' : `.${field}`) + (next ? prefixOf(next) : '');
}
