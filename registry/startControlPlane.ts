import { Gauge } from 'prom-client';
import { Agent, type Dispatcher } from 'undici';
import type { Settings } from '../shared/config/Settings.js';
import { describeError } from '../shared/errors/describeError.js';
import { startWithStopList, type Stoppable } from '../shared/lifecycle/createStopList.js';
import type { Logger } from '../shared/logging/createLogger.js';
import type { Metrics } from '../shared/metrics/createMetrics.js';
import { refuseLinkLocal } from '../shared/routing/linkLocal.js';
import type { AddressCheck } from './access/createAddressCheck.js';
import { createGraphBuilder, type GraphBuilder } from './graph/createGraphBuilder.js';
import { createJudge } from './graph/createJudge.js';
import type { Judge } from './graph/Versions.js';
import { startLeases, type Leases } from './nodes/startLeases.js';
import { createSchemaReader, type SchemaReader } from './schemas/createSchemaReader.js';
import type { Store } from './store/openStore.js';
import { pruneUsage } from './store/usage.js';
import { startView, type View } from './topology/startView.js';

interface Foundations {
  store: Store;
  settings: Settings['registry'];
  checkAddress: AddressCheck;
  logger: Logger;
  metrics: Metrics;
}

/** The running parts of a registry, which its routes work with. */
export interface ControlPlane extends Foundations, Stoppable {
  reader: SchemaReader;
  builder: GraphBuilder;
  judge: Judge;
  view: View;
  leases: Leases;
  /** For reading SDL from nodes. */
  dispatcher: Dispatcher;
}

const PRUNE_MS = 60_000;

export function startControlPlane(foundations: Foundations): Promise<ControlPlane> {
  const { store, settings, logger, metrics } = foundations;
  return startWithStopList(async (stops) => {
    await store.repair();
    const dispatcher = new Agent({ connect: { lookup: refuseLinkLocal() } });
    stops.add(() => dispatcher.destroy());
    const reader = createSchemaReader(store, settings.maxSdlBytes);
    stops.add(reader.stop);
    const builder = createGraphBuilder(store, metrics);
    stops.add(builder.stop);
    const judge = createJudge(store, builder, settings);
    const view = await startView({ store, reader, builder, judge, logger });
    stops.add(view.stop);
    const leases = startLeases({ store, view, logger });
    stops.add(leases.stop);

    const pruner = setInterval(() => {
      pruneUsage(store, settings.usageDays).then(view.reconsider, (error: unknown) =>
        logger.warn(`Cannot prune usage: ${describeError(error)}`),
      );
    }, PRUNE_MS);
    stops.add(() => clearInterval(pruner));
    countNodes(view, metrics);
    return { ...foundations, dispatcher, reader, builder, judge, view, leases };
  });
}

function countNodes(view: View, metrics: Metrics): void {
  const gauge: Gauge = new Gauge({
    name: 'weft_registry_nodes',
    help: 'Nodes that hold a lease.',
    labelNames: ['cluster'],
    registers: [metrics],
    collect() {
      gauge.reset();
      for (const [cluster, { nodes }] of view.snapshot().clusters)
        gauge.set({ cluster }, nodes.length);
    },
  });
}
