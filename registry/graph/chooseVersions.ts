import type { CompositionProblem } from '../../shared/composition/composeSupergraph.js';
import type { Snapshot } from '../store/openStore.js';

/** The version of each cluster in a graph. */
export type VersionSet = ReadonlyMap<string, string>;

export interface Choice {
  active: VersionSet;
  /** The versions that were tried and did not compose. */
  errors: { cluster: string; hash: string; errors: CompositionProblem[] }[];
}

/** Decides which version of each cluster is live. `problemsOf` composes a set of versions. */
export async function chooseVersions(
  snapshot: Snapshot,
  problemsOf: (versions: VersionSet) => Promise<CompositionProblem[]>,
): Promise<Choice> {
  let active: VersionSet = new Map(
    snapshot.clusters.flatMap(({ name, activeHash }) => (activeHash ? [[name, activeHash]] : [])),
  );
  let waiting = contenders(snapshot, active);
  let errors: Choice['errors'] = [];

  while (waiting.length > 0) {
    errors = [];
    const together = new Map([...active, ...waiting]);
    if ((await problemsOf(together)).length === 0) return { active: together, errors };
    for (const [cluster, hash] of waiting) {
      const alone = new Map([...active, [cluster, hash]]);
      const problems = await problemsOf(alone);
      if (problems.length === 0) active = alone;
      else errors.push({ cluster, hash, errors: problems });
    }
    if (errors.length === waiting.length) break;
    waiting = errors.map(({ cluster, hash }) => [cluster, hash]);
  }
  return { active, errors };
}

/** For each cluster, the newest version that half of its nodes run, unless that one is active. */
function contenders(
  { clusters, nodes, versions }: Snapshot,
  active: VersionSet,
): [string, string][] {
  return clusters.flatMap(({ name }): [string, string][] => {
    const live = nodes.filter((node) => node.cluster === name && node.schemaHash !== null);
    const share = (hash: string): number =>
      live.filter((node) => node.schemaHash === hash).length / live.length;
    const isServed = share(active.get(name) ?? '') > 0;
    const [newest] = versions
      .filter(({ cluster, hash }) => cluster === name && share(hash) > 0)
      .filter(({ hash }) => !isServed || share(hash) >= 0.5)
      .sort((a, b) => b.introducedAt.getTime() - a.introducedAt.getTime());
    return newest && newest.hash !== active.get(name) ? [[name, newest.hash]] : [];
  });
}
