import { composeServices } from '@apollo/composition';
import { getLocation, parse, Source, type GraphQLError } from 'graphql';
import { describeError } from '../errors/describeError.js';

export interface SubgraphSchema {
  name: string;
  sdl: string;
  url: string;
}

export interface CompositionProblem {
  message: string;
  code?: string | undefined;
  /** The places in the subgraphs' SDL that the problem is about. */
  locations: { cluster: string; line: number; column: number }[];
}

export type Composition = { supergraphSdl: string } | { errors: CompositionProblem[] };

const MAX_PROBLEMS = 50;

/** Composes on this thread, which can take seconds. Servers use `createComposer`. */
export function composeSupergraph(subgraphs: readonly SubgraphSchema[]): Composition {
  try {
    const result = composeServices(
      subgraphs
        .toSorted((a, b) => (a.name < b.name ? -1 : 1))
        .map(({ name, url, sdl }) => ({ name, url, typeDefs: parse(new Source(sdl, name)) })),
    );
    if (!result.errors) return { supergraphSdl: result.supergraphSdl };
    const names = new Set(subgraphs.map(({ name }) => name));
    return { errors: result.errors.slice(0, MAX_PROBLEMS).map((error) => toProblem(error, names)) };
  } catch (error) {
    return { errors: [{ message: describeError(error), locations: [] }] };
  }
}

function toProblem(error: GraphQLError, clusters: Set<string>): CompositionProblem {
  const locations = (error.nodes ?? []).flatMap(({ loc }) =>
    loc && clusters.has(loc.source.name)
      ? [{ cluster: loc.source.name, ...getLocation(loc.source, loc.start) }]
      : [],
  );
  const { code } = error.extensions;
  return { message: error.message, ...(typeof code === 'string' && { code }), locations };
}
