import { Kind, visit, type DocumentNode } from 'graphql';

const FEDERATION = 'https://specs.apollo.dev/federation/v2.9';

const FEDERATION_DIRECTIVES = [
  ...['key', 'requires', 'provides', 'external', 'extends', 'shareable', 'override', 'tag'],
  ...['inaccessible', 'interfaceObject', 'composeDirective', 'context', 'fromContext'],
  ...['authenticated', 'requiresScopes', 'policy', 'cost', 'listSize'],
];

/**
 * Makes SDL that links no federation version Federation 2, importing the directives that it uses.
 * The link goes at the end, so that the author's line numbers hold.
 */
export function linkFederation(sdl: string, document: DocumentNode): string {
  const used = new Set<string>();
  const defined = new Set<string>();
  let linked = false;
  visit(document, {
    DirectiveDefinition: ({ name }) => void defined.add(name.value),
    Directive({ name, arguments: given = [] }) {
      used.add(name.value);
      linked ||= given.some(
        ({ name: argument, value }) =>
          argument.value === 'url' &&
          value.kind === Kind.STRING &&
          value.value.includes('specs.apollo.dev/federation/'),
      );
    },
  });
  if (linked) return sdl;
  const imports = FEDERATION_DIRECTIVES.filter((name) => used.has(name) && !defined.has(name));
  const list = imports.map((name) => `"@${name}"`).join(', ');
  return `${sdl.trimEnd()}\n\nextend schema @link(url: "${FEDERATION}", import: [${list}])\n`;
}
