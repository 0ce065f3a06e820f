import { freePort } from './http.js';
import { startProcess } from './processes.js';

/** Runs redis-server without persistence. Pass an earlier one's port to bring it back. */
export async function startRedis(port) {
  const taken = port ?? (await freePort());
  const args = ['--bind', '127.0.0.1', '--port', String(taken), '--save', ''];
  const server = startProcess('redis-server', args);
  await server.waitForOutput(/Ready to accept connections/);
  return { ...server, port: taken, url: `redis://127.0.0.1:${taken}` };
}
