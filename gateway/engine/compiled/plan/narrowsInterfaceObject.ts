/**
 * Returns a test of whether an operation has a type condition on an implementation of an
 * `@interfaceObject`. Hive's planner leaves fields out of such operations without a word.
 */
export async function narrowsInterfaceObject(
  supergraphSdl: string,
): Promise<(operation: string) => boolean> {
  // Most supergraphs have none, and their planning thread then never loads graphql.
  if (!/isInterfaceObject\s*:\s*true/.test(supergraphSdl)) return () => false;
  const { Kind, parse } = await import('graphql');
  const { definitions } = parse(supergraphSdl, { noLocation: true });
  const interfaces = definitions
    .filter((type) => type.kind === Kind.INTERFACE_TYPE_DEFINITION)
    .filter(({ directives = [] }) =>
      directives
        .flatMap((directive) => directive.arguments ?? [])
        .some(
          ({ name, value }) =>
            name.value === 'isInterfaceObject' && value.kind === Kind.BOOLEAN && value.value,
        ),
    )
    .map(({ name }) => name.value);
  const conditions = definitions
    .filter((type) => type.kind === Kind.OBJECT_TYPE_DEFINITION)
    .filter((type) => type.interfaces?.some(({ name }) => interfaces.includes(name.value)))
    .map(({ name }) => `...on ${name.value}{`);
  return (operation) => conditions.some((condition) => operation.includes(condition));
}
