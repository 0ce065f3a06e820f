import { Agent } from 'undici';
import { startGateway } from '../../gateway/index.js';
import { startRegistry } from '../../registry/index.js';
import { loadSettings } from '../../shared/config/loadSettings.js';
import type { Settings } from '../../shared/config/Settings.js';
import { SetupError } from '../../shared/errors/SetupError.js';
import { fetchBounded } from '../../shared/http/fetchBounded.js';
import { startWithStopList, type Stoppable } from '../../shared/lifecycle/createStopList.js';
import { pause } from '../../shared/lifecycle/pause.js';
import type { RunningService, StartOptions } from '../../shared/service/startService.js';

export interface DevFlags {
  examples?: boolean;
  port?: number;
  registryPort?: number;
  dataDir?: string;
  config?: string;
}

const EXAMPLE_QUERY = '{ products { id name reviews { id rating text } } }';
const READY_TIMEOUT_MS = 60_000;
const POLL_MS = 200;

/** Runs everything in this one process, so that nothing can be left behind. */
export function startDev(flags: DevFlags): Promise<Stoppable & { banner: string }> {
  return startWithStopList(async (stops) => {
    const { config: configFile, dataDir } = flags;
    const registry = await startRegistry({
      configFile,
      lendDatabases: true,
      settings: { dataDir, registry: { port: flags.registryPort, requireApproval: false } },
    });
    stops.add(registry.stop);

    const shared = { dataDir, registry: { url: [registry.url] } };
    const gateway = await startGateway({
      configFile,
      settings: { ...shared, gateway: { port: flags.port } },
    });
    stops.add(gateway.stop);

    const lines = [`Gateway   ${gateway.url}`, `Registry  ${registry.url}`, ''];
    if (flags.examples) {
      const settings = await loadSettings({ configFile, settings: shared });
      const { shopServices } = await import('../../subgraphs/shop/shopServices.js');
      const services: RunningService[] = [];
      stops.add(() => Promise.all(services.map((service) => service.stop())));
      for (const start of shopServices) services.push(await start(bundledOptions(settings)));
      await waitForAnswer(gateway.url);
      const body = JSON.stringify({ query: EXAMPLE_QUERY });
      lines.push(
        'Open the gateway in a browser, or paste:',
        `curl ${gateway.url} -H 'content-type: application/json' -d '${body}'`,
      );
    } else {
      lines.push('A subgraph joins the graph as soon as it starts.');
    }
    return { banner: `\nWeft is running.\n\n${lines.join('\n')}\n` };
  });
}

/** A bundled service shares the settings, but has a port, a name and a database of its own. */
function bundledOptions(settings: Settings): StartOptions {
  return {
    handleSignals: false,
    configFile: false,
    env: {},
    settings: {
      ...settings,
      service: { drainDelayMs: 0 },
      database: { ...settings.database, url: undefined },
    },
  };
}

async function waitForAnswer(gatewayUrl: string): Promise<void> {
  const dispatcher = new Agent();
  const deadline = Date.now() + READY_TIMEOUT_MS;
  const request = { dispatcher, method: 'POST', json: { query: EXAMPLE_QUERY } };
  try {
    while (Date.now() < deadline) {
      const limits = { timeoutMs: READY_TIMEOUT_MS, maxBytes: 64 * 1024 * 1024 };
      const { body } = await fetchBounded(gatewayUrl, { ...request, ...limits });
      // Until both examples are in the graph, the query is not valid. Other refusals are policy.
      if (!/GATEWAY_NOT_READY|GRAPHQL_VALIDATION_FAILED|SUBGRAPH_UNAVAILABLE/.test(body.toString()))
        return;
      await pause(POLL_MS);
    }
    throw new SetupError('The examples did not join the graph. The log above says why.');
  } finally {
    await dispatcher.destroy();
  }
}
