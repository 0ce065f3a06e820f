import type { Service } from 'weftql';
import type { FileParts } from './FileParts.js';
import { receiveFile } from './receiveFile.js';
import { sendFile } from './sendFile.js';

/** The routes that carry files' contents. */
export function serveContent(service: Service, parts: FileParts): void {
  const { store, catalogue, links } = parts;
  service.addResource({ name: 'files', path: '/files', public: true });
  service.addResource({ name: 'links', path: '/links', public: true });

  void service.http.register(async (scope) => {
    scope.removeAllContentTypeParsers();
    scope.addContentTypeParser('*', (_request, _body, done) => done(null));
    scope.post('/files', async (request, reply) => {
      const { tenant, state, ...file } = await receiveFile(parts, request).catch(
        (error: unknown) => {
          if (!request.raw.readableEnded) reply.header('connection', 'close');
          throw error;
        },
      );
      return reply.code(201).header('location', `/files/${file.id}`).send(file);
    });
  });
  service.http.route<{ Params: { id: string } }>({
    method: ['GET', 'HEAD'],
    url: '/files/:id',
    handler: async ({ params }, reply) =>
      sendFile(reply, store, await catalogue.get(params.id, 'read')),
  });
  service.http.route<{ Params: { token: string } }>({
    method: ['GET', 'HEAD'],
    url: '/links/:token',
    config: { ignoreToken: true },
    handler: async ({ params }, reply) => sendFile(reply, store, await links.follow(params.token)),
  });
}
