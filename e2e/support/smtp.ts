import { once } from 'node:events';
import { text } from 'node:stream/consumers';
import { SMTPServer } from 'smtp-server';
import { cleanUp } from './cleanUp.js';
import { waitFor } from './waitFor.js';

const unquote = (raw) =>
  Buffer.from(
    raw
      .replace(/=\r\n/g, '')
      .replace(/=([0-9A-F]{2})/g, (_all, hex) => String.fromCharCode(parseInt(hex, 16))),
    'latin1',
  ).toString();

function parse(raw, envelope) {
  const [head] = raw.split('\r\n\r\n');
  const body = /quoted-printable/.test(raw)
    ? unquote(raw.slice(head.length))
    : raw.slice(head.length);
  return { to: envelope.rcptTo.map(({ address }) => address), head, body };
}

/** An SMTP server on loopback. `refuse(address)` may return a status to answer with. */
export async function startSmtp({ refuse = () => undefined, ...options } = {}) {
  const mails = [];
  const taken = new Set();
  const server = new SMTPServer({
    authOptional: true,
    disabledCommands: ['STARTTLS'],
    disableReverseLookup: true,
    closeTimeout: 100,
    onRcptTo({ address }, _session, done) {
      const responseCode = refuse(address);
      done(responseCode && Object.assign(new Error('Not for this mailbox'), { responseCode }));
    },
    async onData(stream, { envelope }, done) {
      mails.push(parse(await text(stream), envelope));
      done();
    },
    ...options,
  });
  server.on('error', () => undefined);
  await once(server.listen(0, '127.0.0.1'), 'listening');
  cleanUp(() => new Promise((resolve) => server.close(resolve)));
  const mailsTo = (address) => mails.filter(({ to }) => to.includes(address));

  return {
    url: `smtp://127.0.0.1:${server.server.address().port}`,
    mailsTo,
    /** Waits for a mail to `address` that no earlier call returned, and adds its link and token. */
    async next(address) {
      const mail = await waitFor(() => mailsTo(address).find((one) => !taken.has(one)) ?? false);
      taken.add(mail);
      const [link] = /http:\/\/[^\s"]+/.exec(mail.body) ?? [];
      return { ...mail, link, token: link && new URL(link).searchParams.get('token') };
    },
  };
}
