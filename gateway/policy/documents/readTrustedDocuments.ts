import { describeError } from '../../../shared/errors/describeError.js';
import { parseInput } from '../../../shared/errors/parseInput.js';
import { SetupError } from '../../../shared/errors/SetupError.js';
import { manifestSchema } from '../../../shared/registration/manifest.js';
import { readTextFile } from '../../../shared/text/readTextFile.js';

/** The documents of a manifest file, by id. */
export async function readTrustedDocuments(file: string): Promise<Map<string, string>> {
  const text = await readTextFile(file);
  const documents = new Map<string, string>();
  try {
    for (const { id, body } of parseInput(manifestSchema, JSON.parse(text)).operations) {
      if ((documents.get(id) ?? body) !== body) throw new Error(`"${id}" names two documents.`);
      documents.set(id, body);
    }
  } catch (error) {
    throw new SetupError(`${file} is not a persisted-query manifest: ${describeError(error)}`);
  }
  return documents;
}
