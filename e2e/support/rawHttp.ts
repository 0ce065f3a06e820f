import { request } from 'node:http';
import { text } from 'node:stream/consumers';

/** Sends a request whose path and headers no client library has tidied. A list is sent in chunks. */
export function rawCall(url, path, { method = 'GET', headers = {}, body } = {}) {
  return new Promise((resolve, reject) => {
    const sent = request(url, { path, method, headers, agent: false }, (response) => {
      const { statusCode: status, headers: received } = response;
      text(response).then((all) => resolve({ status, headers: received, text: all }), reject);
    }).on('error', reject);
    if (!Array.isArray(body)) return sent.end(body);
    for (const chunk of body) sent.write(chunk);
    sent.end();
  });
}
