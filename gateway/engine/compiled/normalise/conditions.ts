import {
  GraphQLError,
  Kind,
  visit,
  type DirectiveNode,
  type DocumentNode,
  type SelectionNode,
} from 'graphql';

export type Variables = Readonly<Record<string, unknown>>;

export function isCondition({ name }: DirectiveNode): boolean {
  return name.value === 'skip' || name.value === 'include';
}

/** The variables that `@skip` and `@include` read. Each mix of their values is planned apart. */
export function conditionVariables(document: DocumentNode): string[] {
  const names = new Set<string>();
  visit(document, {
    Directive(directive) {
      const value = directive.arguments?.[0]?.value;
      if (isCondition(directive) && value?.kind === Kind.VARIABLE) names.add(value.name.value);
    },
  });
  return [...names];
}

export function isIncluded({ directives = [] }: SelectionNode, variables: Variables): boolean {
  return directives.filter(isCondition).every((directive) => {
    const node = directive.arguments?.[0]?.value;
    const value =
      node?.kind === Kind.VARIABLE
        ? variables[node.name.value]
        : node?.kind === Kind.BOOLEAN && node.value;
    if (typeof value === 'boolean') return value === (directive.name.value === 'include');
    throw new GraphQLError(`The condition of @${directive.name.value} must not be null.`, {
      nodes: directive,
      extensions: { code: 'BAD_USER_INPUT' },
    });
  });
}
