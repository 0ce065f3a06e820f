import { GraphiQL } from 'graphiql';
import 'graphiql/style.css';
import { createElement } from 'react';
import { createRoot } from 'react-dom/client';

Object.assign(globalThis, {
  MonacoEnvironment: {
    getWorker(_id: string, label: string): Worker {
      const name = label === 'json' || label === 'graphql' ? label : 'editor';
      return new Worker(new URL(`${name}.worker.js`, import.meta.url), { type: 'module' });
    },
  },
});

async function fetcher(request: object, options?: { headers?: object }): Promise<unknown> {
  const response = await fetch(location.pathname, {
    method: 'POST',
    headers: { 'content-type': 'application/json', ...options?.headers },
    body: JSON.stringify(request),
  });
  return response.json();
}

const initialQuery = new URLSearchParams(location.search).get('query') ?? undefined;
createRoot(document.body.firstElementChild as Element).render(
  createElement(GraphiQL, { fetcher, initialQuery }),
);
