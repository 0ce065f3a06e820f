import { CriticalityLevel, diff, type Change } from '@graphql-inspector/core';
import {
  buildASTSchema,
  isRequiredInputField,
  isTypeDefinitionNode,
  isTypeExtensionNode,
  Kind,
  parse,
  type DefinitionNode,
  type GraphQLInputField,
  type GraphQLSchema,
} from 'graphql';

export interface SchemaChange {
  level: 'breaking' | 'dangerous' | 'safe';
  /** Such as `FIELD_REMOVED`. */
  type: string;
  message: string;
  /** The part of the schema that an operation must use for the change to touch it. */
  coordinate: string;
}

const LEVELS = {
  [CriticalityLevel.Breaking]: 'breaking',
  [CriticalityLevel.Dangerous]: 'dangerous',
  [CriticalityLevel.NonBreaking]: 'safe',
} as const;

const MAX_MESSAGE_LENGTH = 500;

/** The changes between two schemas, of graphs or of subgraphs, with the breaking ones first. */
export async function diffSchemas([before, after]: [string, string]): Promise<SchemaChange[]> {
  const next = build(after);
  const changes = (await diff(build(before), next)).map((change) => ({
    level: lostNeededDefault(change, next)
      ? ('breaking' as const)
      : LEVELS[change.criticality.level],
    type: change.type,
    message: change.message.slice(0, MAX_MESSAGE_LENGTH),
    coordinate: coordinateOf(change),
  }));
  return Object.values(LEVELS).flatMap((level) => changes.filter((one) => one.level === level));
}

/** The inspector takes any change of a default for harmless, also one that makes an input required. */
function lostNeededDefault({ type, path = '' }: Change, schema: GraphQLSchema): boolean {
  if (!/_DEFAULT(_VALUE)?_CHANGED$/.test(type)) return false;
  const [typeName = '', fieldName = '', argumentName] = path.split('.');
  const owner = schema.getType(typeName);
  const field = owner && 'getFields' in owner ? owner.getFields()[fieldName] : undefined;
  const input =
    field && 'args' in field ? field.args.find(({ name }) => name === argumentName) : field;
  return input !== undefined && isRequiredInputField(input as GraphQLInputField);
}

function coordinateOf({ type, path = '' }: Change): string {
  // The type of an argument may have become required, which touches those who left it out too.
  const depth = type === 'FIELD_ARGUMENT_REMOVED' ? 3 : type.startsWith('FIELD_') ? 2 : 1;
  return path.split('.').slice(0, depth).join('.');
}

/** A subgraph may extend types that it does not define, and use directives that it only links. */
function build(sdl: string): GraphQLSchema {
  const definitions: readonly DefinitionNode[] = sdl === '' ? [] : parse(sdl).definitions;
  const defined = new Set(definitions.filter(isTypeDefinitionNode).map(({ name }) => name.value));
  const complete = definitions.map((node) => {
    if (!isTypeExtensionNode(node) || defined.has(node.name.value)) return node;
    defined.add(node.name.value);
    return { ...node, kind: node.kind.replace('Extension', 'Definition') } as DefinitionNode;
  });
  return buildASTSchema({ kind: Kind.DOCUMENT, definitions: complete }, { assumeValid: true });
}
