import { inflateSync } from 'node:zlib';

/** The pieces of text that a PDF in a built-in font draws. */
export function drawnText(pdf) {
  const streams = pdf.toString('latin1').matchAll(/\nstream\n(.*?)\nendstream/gs);
  const content = Array.from(streams, ([, bytes]) =>
    inflateSync(Buffer.from(bytes, 'latin1')),
  ).join('');
  return Array.from(content.matchAll(/\[(.*)\] TJ/g), ([, run]) =>
    Buffer.from(run.match(/(?<=<)\w*/g).join(''), 'hex').toString('latin1'),
  );
}
