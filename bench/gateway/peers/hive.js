// Hive Gateway's runtime, forwarding Authorization. With "router", on Hive Router's planner.
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { createGatewayRuntime } from '@graphql-hive/gateway-runtime';

const [file, port, variant] = process.argv.slice(2);
const router = variant === 'router' ? await import('@graphql-hive/router-runtime') : undefined;

const runtime = createGatewayRuntime({
  supergraph: readFileSync(file, 'utf8'),
  ...(router && { unifiedGraphHandler: router.unifiedGraphHandler }),
  propagateHeaders: {
    fromClientToSubgraphs: ({ request }) => ({
      authorization: request.headers.get('authorization'),
    }),
  },
});

createServer(runtime).listen(Number(port), '127.0.0.1');
