/** Calls `onMessage(head, body)` for each HTTP/1.1 message on a socket. */
export function readMessages(socket, onMessage) {
  let chunks = [];
  let size = 0;
  let needed = 0;

  socket.setNoDelay(true);
  socket.on('data', (chunk) => {
    chunks.push(chunk);
    size += chunk.length;
    if (size < needed) return;
    const bytes = chunks.length === 1 ? chunk : Buffer.concat(chunks);
    chunks = [bytes];
    const bodyStart = bytes.indexOf('\r\n\r\n') + 4;
    if (bodyStart < 4) return;
    const head = bytes.toString('latin1', 0, bodyStart);
    const length = /content-length: *(\d+)/i.exec(head)?.[1];
    if (length === undefined) {
      // Chunked. JSON holds no bare line break, so the last chunk's mark cannot be in the data.
      if (bytes.toString('latin1', size - 7) !== '\r\n0\r\n\r\n') return;
    } else if (size < (needed = bodyStart + Number(length))) {
      return;
    }
    chunks = [];
    size = needed = 0;
    const body = bytes.subarray(bodyStart);
    onMessage(head, length === undefined ? withoutChunkMarks(body) : body);
  });
}

function withoutChunkMarks(body) {
  const parts = [];
  for (let at = 0; at < body.length;) {
    const start = body.indexOf('\r\n', at) + 2;
    const end = start + parseInt(body.toString('latin1', at, start), 16);
    parts.push(body.subarray(start, end));
    at = end + 2;
  }
  return Buffer.concat(parts);
}
