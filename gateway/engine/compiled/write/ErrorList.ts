import { GraphQLError, type Source } from 'graphql';
import type { ResponsePath, SubgraphError } from '../../../fetching/readAnswer.js';
import { collectFields, type FieldSelection } from '../normalise/Selection.js';

interface PlacedError {
  error: SubgraphError;
  path: (string | number)[];
  position: number | undefined;
}

const MAX_ERRORS = 1000;

/**
 * A response's errors. Each is added with the end of its path, and gains the steps above as the
 * writer returns through them, so that no path is kept while nothing fails.
 */
export class ErrorList {
  /** How many errors were added, those beyond the bound included. */
  count = 0;
  private readonly errors: PlacedError[] = [];

  /** Adds an error that arose at `dataPath` below the value of the field that `selections` name. */
  add(
    error: SubgraphError,
    selections: readonly FieldSelection[],
    dataPath: ResponsePath = [],
  ): void {
    if (++this.count > MAX_ERRORS) return;
    const path: (string | number)[] = [];
    let fields = selections;
    for (const step of dataPath) {
      if (typeof step === 'string') {
        const children = collectFields(
          fields.flatMap((field) => field.selections ?? []),
          () => true,
        );
        const matches = [...children.values()].flat().filter(({ dataKey }) => dataKey === step);
        // The rest of the path is in fields that the plan added and the client never named.
        if (matches.length === 0) break;
        fields = matches;
      }
      path.push(typeof step === 'string' ? (fields[0] as FieldSelection).responseKey : step);
    }
    this.errors.push({ error, path, position: fields[0]?.position });
  }

  /** Puts `step` in front of the paths of the errors added since the count was `since`. */
  prefix(since: number, step: string | number): void {
    for (let index = since; index < this.errors.length; index++) {
      this.errors[index]?.path.unshift(step);
    }
  }

  toGraphQLErrors(source: Source | undefined): GraphQLError[] {
    const errors = this.errors.map(
      ({ error: { message, extensions }, path, position }) =>
        new GraphQLError(message, {
          extensions,
          ...(position !== undefined && { path, source, positions: [position] }),
        }),
    );
    if (this.count > MAX_ERRORS) {
      const message = `${this.count - MAX_ERRORS} more errors are left out.`;
      errors.push(new GraphQLError(message, { extensions: { code: 'TOO_MANY_ERRORS' } }));
    }
    return errors;
  }
}
