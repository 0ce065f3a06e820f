import { describeError } from '../../shared/errors/describeError.js';
import { SetupError } from '../../shared/errors/SetupError.js';
import { parseInput } from '../../shared/errors/parseInput.js';
import { manifestSchema, type Manifest } from '../../shared/registration/manifest.js';
import { readTextFile } from '../../shared/text/readTextFile.js';

export async function readManifest(file: string): Promise<Manifest> {
  const text = await readTextFile(file);
  try {
    return parseInput(manifestSchema, JSON.parse(text));
  } catch (error) {
    throw new SetupError(`${file} is not a persisted-query manifest: ${describeError(error)}`);
  }
}
