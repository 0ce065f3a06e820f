import {
  isTypeDefinitionNode,
  Kind,
  parse,
  print,
  valueFromASTUntyped,
  type ConstDirectiveNode,
  type EnumValueDefinitionNode,
  type FieldDefinitionNode,
  type InputValueDefinitionNode,
  type TypeDefinitionNode,
} from 'graphql';

/** A type, or one of its fields or values. */
export interface SchemaEntry {
  coordinate: string;
  isType: boolean;
  /** Usage is counted for output fields. An enum or an input type counts as used whole. */
  isCounted: boolean;
  /** A field's arguments and type, or a type's kind. */
  shape: string;
  description: string;
  deprecated: boolean;
  owners: string[];
}

type Member = FieldDefinitionNode | InputValueDefinitionNode | EnumValueDefinitionNode;
type Directed = { directives?: readonly ConstDirectiveNode[] | undefined };

const MACHINERY = /^[a-z][A-Za-z]*__/;

/** Lists what clients see of a supergraph, with the clusters that resolve each part. */
export function indexSchema(supergraphSdl: string): SchemaEntry[] {
  if (supergraphSdl === '') return [];
  const types = parse(supergraphSdl, { noLocation: true }).definitions.filter(isTypeDefinitionNode);
  const graphs = types.find(({ name }) => name.value === 'join__Graph');
  const clusters = new Map<unknown, string>(
    (graphs ? membersOf(graphs) : []).map((value) => [
      value.name.value,
      String(uses(value, 'join__graph')[0]?.name),
    ]),
  );
  const isVisible = (node: Directed): boolean => uses(node, 'inaccessible').length === 0;
  const ownersOf = (node: Directed, directive: string): string[] => {
    const own = uses(node, directive).filter((use) => !use.external && !use.usedOverridden);
    return [...new Set(own.flatMap(({ graph }) => clusters.get(graph) ?? []))];
  };

  return types
    .filter((type) => !MACHINERY.test(type.name.value) && isVisible(type))
    .flatMap((type) => {
      const owners = ownersOf(type, 'join__type');
      const members = membersOf(type)
        .filter(isVisible)
        .map((member) => {
          const isValue = member.kind === Kind.ENUM_VALUE_DEFINITION;
          const own = ownersOf(member, isValue ? 'join__enumValue' : 'join__field');
          const given = member.kind === Kind.FIELD_DEFINITION ? (member.arguments ?? []) : [];
          const list = given
            .filter(isVisible)
            .map((one) => `${one.name.value}: ${print(one.type)}`);
          return {
            coordinate: `${type.name.value}.${member.name.value}`,
            isType: false,
            isCounted: member.kind === Kind.FIELD_DEFINITION,
            shape: isValue
              ? ''
              : (list.length > 0 ? `(${list.join(', ')}): ` : '') + print(member.type),
            description: member.description?.value ?? '',
            deprecated: uses(member, 'deprecated').length > 0,
            owners: own.length > 0 ? own : owners,
          };
        });
      const shape = type.kind.replace(/(Object)?TypeDefinition/, '').toLowerCase() || 'type';
      const description = type.description?.value ?? '';
      const coordinate = type.name.value;
      return [
        {
          coordinate,
          isType: true,
          isCounted: false,
          shape,
          description,
          deprecated: false,
          owners,
        },
        ...members,
      ];
    });
}

function membersOf(type: TypeDefinitionNode): Member[] {
  if (type.kind === Kind.ENUM_TYPE_DEFINITION) return [...(type.values ?? [])];
  return 'fields' in type ? [...(type.fields ?? [])] : [];
}

/** The arguments of each use of a directive. */
function uses({ directives = [] }: Directed, name: string): Record<string, unknown>[] {
  return directives
    .filter((use) => use.name.value === name)
    .map(({ arguments: given = [] }) =>
      Object.fromEntries(given.map((one) => [one.name.value, valueFromASTUntyped(one.value)])),
    );
}
