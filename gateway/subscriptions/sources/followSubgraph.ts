import { idHeaders } from '../../../shared/context/idHeaders.js';
import { describeError } from '../../../shared/errors/describeError.js';
import { backoffMs, pause } from '../../../shared/lifecycle/pause.js';
import { chooseNode } from '../../../shared/routing/chooseNode.js';
import type { Router } from '../../../shared/routing/createRouter.js';
import type { Service } from '../../../shared/service/Service.js';
import type { PreparedSubscription } from '../../engine/Engine.js';
import type { ClientRequest } from '../../fetching/ClientRequest.js';
import { maskErrors, subgraphFailure } from '../../fetching/createSubgraphCaller.js';
import { readAnswer } from '../../fetching/readAnswer.js';
import { readUpstream } from './readUpstream.js';
import type { SourceListener, StopSource } from './Source.js';

const FIRST_RETRY_MS = 100;
const MAX_RETRY_MS = 2000;

export interface SubgraphSubscription {
  prepared: PreparedSubscription;
  client: ClientRequest;
  /** The schema version that the cluster's nodes must serve at present. */
  schemaHash(): string | undefined;
}

/** Follows a subgraph's own subscription, moving to another node when its node goes away. */
export function followSubgraph(
  { settings, logger }: Service,
  router: Router,
  { prepared: { cluster, query, variables }, client, schemaHash }: SubgraphSubscription,
  listener: SourceListener,
): StopSource {
  const stopping = new AbortController();
  const { signal } = stopping;
  let wasOpen = false;

  function onResult(json: Buffer): void {
    const read = readAnswer(200, json);
    const answer =
      typeof read === 'string'
        ? { data: undefined, errors: [subgraphFailure(cluster, 'malformed')] }
        : read;
    maskErrors({ cluster, client }, answer.errors, logger);
    listener.event({ answer: () => answer, results: new Map() });
  }

  async function run(): Promise<void> {
    // One that never opened fails at once, unless there is another node to try.
    let giveUpAt = 0;
    for (let failures = 1; !signal.aborted; failures++) {
      const nodes = router.cluster(cluster).nodesServing(schemaHash());
      const node = chooseNode(nodes, Math.floor(Math.random() * nodes.length));
      try {
        if (!node) throw new Error('no node is running');
        await readUpstream({
          node,
          operation: { query, variables },
          headers: [...idHeaders(client.request), ...client.subgraphHeaders],
          limits: settings.routing,
          signal,
          onOpen: () => (wasOpen = true),
          onResult,
        });
        return listener.end();
      } catch (error) {
        if (signal.aborted) return;
        if (wasOpen) [giveUpAt, failures] = [Date.now() + settings.subscriptions.reconnectMs, 1];
        wasOpen = false;
        if (Date.now() >= giveUpAt && failures >= nodes.length) {
          logger.warn(
            { cluster, detail: describeError(error) },
            'A subscription lost its subgraph',
          );
          return listener.end(subgraphFailure(cluster, node ? 'connection' : 'no-nodes'));
        }
        await pause(backoffMs(failures, FIRST_RETRY_MS, MAX_RETRY_MS), signal);
      }
    }
  }

  void run();
  return () => stopping.abort();
}
