import { existsSync, writeFileSync } from 'node:fs';
import { once } from 'node:events';
import net from 'node:net';
import path from 'node:path';
import { cleanUp } from './cleanUp.js';
import { newFolder } from './files.js';
import { freePort } from './http.js';
import { startProcess } from './processes.js';
import { waitFor } from './waitFor.js';

/** On Debian, the program on PATH runs the system's own node. This one takes its folders as given. */
const PLAIN_SERVER = '/usr/lib/rabbitmq/bin/rabbitmq-server';

/** Runs a RabbitMQ node of its own, on loopback. `cut` ends every connection made to `url`. */
export async function startRabbit({ maxMessageBytes = 2 ** 20 } = {}) {
  const folder = newFolder();
  const [port, epmdPort, distributionPort] = [await freePort(), await freePort(), await freePort()];
  const config = [`listeners.tcp.1 = 127.0.0.1:${port}`, `max_message_size = ${maxMessageBytes}`];
  writeFileSync(path.join(folder, 'rabbitmq.conf'), `${config.join('\n')}\n`);
  writeFileSync(path.join(folder, 'plugins'), '[].\n');
  writeFileSync(path.join(folder, 'env.conf'), '');
  startProcess('epmd', ['-address', '127.0.0.1', '-port', String(epmdPort)]);
  const server = startProcess(existsSync(PLAIN_SERVER) ? PLAIN_SERVER : 'rabbitmq-server', [], {
    detached: true,
    env: {
      HOME: folder,
      ERL_EPMD_ADDRESS: '127.0.0.1',
      ERL_EPMD_PORT: String(epmdPort),
      RABBITMQ_NODENAME: `weft${port}@localhost`,
      RABBITMQ_DIST_PORT: String(distributionPort),
      RABBITMQ_CONF_ENV_FILE: path.join(folder, 'env.conf'),
      RABBITMQ_CONFIG_FILE: path.join(folder, 'rabbitmq.conf'),
      RABBITMQ_ENABLED_PLUGINS_FILE: path.join(folder, 'plugins'),
      RABBITMQ_MNESIA_BASE: path.join(folder, 'data'),
      RABBITMQ_LOG_BASE: folder,
      RABBITMQ_LOGS: '-',
      RABBITMQ_SERVER_ADDITIONAL_ERL_ARGS:
        '+S 1:1 +sbwt none -kernel inet_dist_use_interface {127,0,0,1}',
    },
  });
  // The script and the Erlang machine are the process group that was started above.
  cleanUp(() => server.child.exitCode === null && process.kill(-server.pid, 'SIGKILL'));
  await waitFor(
    () => /startup complete/.test(server.output()) || server.child.exitCode !== null,
    150_000,
  );
  await server.waitForOutput(/startup complete/);

  const sockets = new Set();
  const relay = net.createServer({ noDelay: true }, (client) => {
    const upstream = net.connect({ port, host: '127.0.0.1', noDelay: true });
    for (const socket of [client, upstream]) {
      sockets.add(socket.on('error', () => undefined));
      socket.on('close', () => [client, upstream].forEach((one) => sockets.delete(one.destroy())));
    }
    client.pipe(upstream).pipe(client);
  });
  await once(relay.listen(0, '127.0.0.1'), 'listening');
  const cut = () => sockets.forEach((socket) => socket.destroy());
  cleanUp(() => cut(relay.close()));
  return { url: `amqp://guest:guest@127.0.0.1:${relay.address().port}`, cut };
}
