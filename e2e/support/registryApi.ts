import { call } from './http.js';
import { startTestRegistry } from './inProcess.js';

export const LINK =
  'extend schema @link(url: "https://specs.apollo.dev/federation/v2.7", import: ["@key", "@override", "@shareable"])';

/** Short ways to call the registry at `url`. Its nodes are on paper: nothing connects to them. */
export function registryApi(url, token) {
  const authorization = token && { authorization: `Bearer ${token}` };
  const api = (method, path, body, headers) =>
    call(method, `${url}/v1${path}`, body, { ...authorization, ...headers });
  const get = async (path) => (await api('GET', path)).body;
  const put = (cluster, body, id = 'n1') => api('PUT', `/clusters/${cluster}/nodes/${id}`, body);
  const clusters = async () => (await get('/topology')).clusters;
  return {
    api,
    get,
    put,
    clusters,
    cluster: async (name) => (await clusters()).find((one) => one.name === name),
    join: async (cluster, id, sdl, nodeUrl = 'http://127.0.0.1:5001') =>
      (await put(cluster, { url: nodeUrl, ttlMs: 600_000, graphql: { sdl } }, id)).body,
    leave: (cluster, id) => api('DELETE', `/clusters/${cluster}/nodes/${id}`),
    use: (name, ...coordinates) =>
      api('POST', '/usage', {
        operations: [{ name, coordinates, clients: [{ name: 'web', version: '1.0', count: 3 }] }],
      }),
  };
}

export async function startRegistryWithApi(settings = {}, options = {}) {
  const registry = await startTestRegistry(settings, options);
  return { ...registry, ...registryApi(registry.url, settings.registry?.token) };
}
