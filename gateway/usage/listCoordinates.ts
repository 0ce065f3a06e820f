import {
  getNamedType,
  isInputObjectType,
  isSpecifiedDirective,
  isSpecifiedScalarType,
  separateOperations,
  TypeInfo,
  visit,
  visitWithTypeInfo,
  type DocumentNode,
  type GraphQLSchema,
  type GraphQLType,
} from 'graphql';

/**
 * The parts of the schema that an operation relies on. Values are not looked at, so an enum or an
 * input type counts as used whole.
 */
export function listCoordinates(
  schema: GraphQLSchema,
  document: DocumentNode,
  operationName: string,
): string[] {
  const found = new Set<string>();
  const info = new TypeInfo(schema);

  function addType(given: GraphQLType | null | undefined): void {
    const type = getNamedType(given ?? undefined);
    if (!type || isSpecifiedScalarType(type) || found.has(type.name)) return;
    found.add(type.name);
    if (isInputObjectType(type))
      for (const field of Object.values(type.getFields())) addType(field.type);
  }

  const fieldName = (): string => `${info.getParentType()?.name}.${info.getFieldDef()?.name}`;
  const visitor = visitWithTypeInfo(info, {
    NamedType: ({ name }) => addType(schema.getType(name.value)),
    Field({ name }) {
      addType(info.getParentType());
      if (name.value.startsWith('__')) return false;
      found.add(fieldName());
      return addType(info.getType());
    },
    Directive() {
      const directive = info.getDirective();
      if (!directive || isSpecifiedDirective(directive)) return false;
      return void found.add(`@${directive.name}`);
    },
    Argument({ name }) {
      const directive = info.getDirective();
      found.add(`${directive ? `@${directive.name}` : fieldName()}.${name.value}`);
      addType(info.getInputType());
    },
  });
  visit(separateOperations(document)[operationName] ?? document, visitor);
  return [...found];
}
