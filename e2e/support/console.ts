import path from 'node:path';
import { startService } from '../../shared/index.js';
import { call } from './http.js';
import { startTestRegistry, startTestSubgraph } from './inProcess.js';
import { newDatabase } from './postgres.js';
import { waitFor } from './waitFor.js';

/** A registry that collects, the console's routes, and a way to start nodes that report to it. */
export async function startFleet({ fleet: own, events: given, ...settings } = {}) {
  const events = given ?? { databaseUrl: await newDatabase() };
  const fleet = { enabled: true, intervalMs: 200, ...own };
  const registry = await startTestRegistry({ ...settings, fleet, events });
  const token = settings.registry?.token;
  const api = (method, route, body, headers = token && { authorization: `Bearer ${token}` }) =>
    call(method, `${registry.url}/console/api/${route}`, body, headers);
  const get = async (route) => (await api('GET', route)).body;
  const nodeOf = async (id) => (await get('fleet')).nodes.find(({ node }) => node === id);

  async function join(name, nodeId, more = {}) {
    const node = await startTestSubgraph(
      { name, setup: (service) => (service.logger.info('Setting up'), { service }) },
      { events, service: { nodeId }, fleet: { ...fleet, ...more } },
      startService,
    );
    await waitFor(async () => expect(await nodeOf(nodeId)).toBeDefined());
    return { ...node, logger: node.parts.service.logger };
  }

  const until = (id, logs) => waitFor(async () => expect((await nodeOf(id)).logs).toBe(logs));
  return { registry, events, api, get, nodeOf, join, until };
}

/** With WEFT_TEST_SCREENSHOTS set to a folder, saves the page there in both themes. */
export async function photograph(page, name, prepare = () => undefined) {
  const folder = process.env.WEFT_TEST_SCREENSHOTS;
  if (!folder) return;
  for (const colorScheme of ['dark', 'light']) {
    await page.emulateMedia({ colorScheme });
    await page.locator(`html[data-mantine-color-scheme=${colorScheme}]`).waitFor();
    await prepare();
    const file = path.join(folder, `${name}-${colorScheme}.png`);
    await page.screenshot({ path: file, animations: 'disabled' });
  }
}
