import { serveSubgraphs } from '../gateway/test-support/serveSubgraphs.js';
import { query } from './support/http.js';
import { childrenOf, isRunning, listening, startWeft } from './support/processes.js';
import { waitFor } from './support/waitFor.js';

const onLinux = process.platform === 'linux' ? test : test.skip;

onLinux(
  '--workers serves one port from several processes, and replaces one that dies',
  async () => {
    const { supergraph } = await serveSubgraphs({ a: { sdl: 'type Query { a: ID }' } });
    const gateway = await listening(
      startWeft(['gateway', '--port', '0', '--workers', '2', '--supergraph', supergraph]),
    );
    const announcements = () =>
      gateway.logs().filter(({ msg }) => msg === `Listening at ${gateway.url}`).length;
    await waitFor(() => announcements() === 2);
    const [first, second] = childrenOf(gateway.pid);

    process.kill(first, 'SIGKILL');
    await waitFor(() => announcements() === 3);
    process.kill(second, 'SIGKILL');
    await waitFor(() => announcements() === 4);

    expect(await query(gateway.url, '{ a }')).toEqual({ data: { a: null } });
    const workers = childrenOf(gateway.pid);
    expect(await gateway.stop()).toBe(0);
    expect(workers.filter(isRunning)).toEqual([]);
  },
);
