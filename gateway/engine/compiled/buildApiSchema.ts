import { setImmediate } from 'node:timers/promises';
import { buildASTSchema, Kind, parse, type DefinitionNode, type GraphQLSchema } from 'graphql';

/** Builds the clients' schema from its parts, letting requests run between them. */
export async function buildApiSchema(parts: readonly string[]): Promise<GraphQLSchema> {
  const definitions: DefinitionNode[] = [];
  for (const part of parts) {
    definitions.push(...parse(part, { noLocation: true }).definitions);
    await setImmediate();
  }
  // Composition has validated it.
  return buildASTSchema({ kind: Kind.DOCUMENT, definitions }, { assumeValid: true });
}
