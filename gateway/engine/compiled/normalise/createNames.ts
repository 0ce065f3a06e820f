import { Kind, print, type ArgumentNode, type FieldNode, type ValueNode } from 'graphql';
import { isCondition } from './conditions.js';

/** Our names for one operation's fields and variables. */
export interface Names {
  /** Our name for each of the client's variables that was met. */
  readonly variables: ReadonlyMap<string, string>;
  describeField(node: FieldNode): { dataKey: string; suffix: string; variables: string[] };
}

/** A start for names that no field of the supergraph, and so no key of a plan, begins with. */
export function unusedPrefix(supergraphSdl: string): string {
  let prefix = '_w';
  while (new RegExp(`\\b${prefix}`).test(supergraphSdl)) prefix += 'w';
  return prefix;
}

/**
 * A field keeps its name only where that can mean nothing else. With an alias it could take the
 * name of a key that the planner adds; with arguments it could clash with a `@requires` of the same
 * field; and a name such as `constructor` would be found on every object.
 */
export function createNames(prefix: string): Names {
  const variables = new Map<string, string>();
  const fields = new Map<string, string>();

  function nameFor(names: Map<string, string>, identity: string): string {
    if (!names.has(identity)) names.set(identity, prefix + names.size);
    return names.get(identity) as string;
  }

  function printValue(value: ValueNode, used: string[]): string {
    switch (value.kind) {
      case Kind.VARIABLE:
        used.push(value.name.value);
        return `$${nameFor(variables, value.name.value)}`;
      case Kind.LIST:
        return `[${value.values.map((item) => printValue(item, used)).join(',')}]`;
      case Kind.OBJECT:
        return `{${printPairs(value.fields, used)}}`;
      case Kind.STRING:
        return print({ ...value, block: false });
      default:
        return print(value);
    }
  }

  /** Sorted, because two selections that differ only in this order are the same field. */
  function printPairs(pairs: readonly Omit<ArgumentNode, 'kind'>[], used: string[]): string {
    return pairs
      .toSorted((a, b) => (a.name.value < b.name.value ? -1 : 1))
      .map(({ name, value }) => `${name.value}:${printValue(value, used)}`)
      .join(',');
  }

  function printArguments(given: readonly ArgumentNode[] | undefined, used: string[]): string {
    return given?.length ? `(${printPairs(given, used)})` : '';
  }

  return {
    variables,
    describeField({ name: { value: name }, alias, arguments: given, directives = [] }) {
      const used: string[] = [];
      const printed = printArguments(given, used);
      const forwarded = directives
        .filter((directive) => !isCondition(directive))
        .map((directive) => `@${directive.name.value}${printArguments(directive.arguments, used)}`);
      const responseKey = alias?.value ?? name;
      const keepsName =
        name === '__typename' ||
        (responseKey === name && printed === '' && !(name in Object.prototype));
      return {
        dataKey: keepsName ? name : nameFor(fields, `${responseKey}:${name}${printed}`),
        suffix: printed + forwarded.join(''),
        variables: used,
      };
    },
  };
}
