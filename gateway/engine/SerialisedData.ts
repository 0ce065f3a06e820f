import type { FormattedExecutionResult } from 'graphql';

export const DATA_OPENING = '{"data":';

/** A result's `data` that is JSON already. It passes through Apollo Server untouched. */
export class SerialisedData {
  /** `response` is the whole response if there are no errors: `{"data":…}`. */
  constructor(readonly response: Buffer) {}

  toJSON(): Record<string, unknown> {
    return (JSON.parse(this.response.toString()) as { data: Record<string, unknown> }).data;
  }
}

/** Apollo Server's `stringifyResult`. Serialised data goes out as the bytes that it is. */
export function stringifyResult({ data, ...rest }: FormattedExecutionResult): string {
  if (!(data instanceof SerialisedData)) return JSON.stringify({ ...rest, data });
  const others = JSON.stringify(rest);
  const bytes =
    others === '{}'
      ? data.response
      : Buffer.concat([Buffer.from(`${others.slice(0, -1)},`), data.response.subarray(1)]);
  // Apollo Server only hands this on, or joins several as text for a batch.
  return bytes as unknown as string;
}
