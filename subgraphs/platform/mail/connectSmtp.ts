import { unescape } from 'node:querystring';
import { createTransport } from 'nodemailer';
import type { Service } from 'weftql';
import type { Mail } from './Mails.js';

/** Why a mail was not sent. `final` means that the server refused this mail for good. */
export interface Refusal {
  reason: string;
  final: boolean;
}

export type Send = (mail: Mail) => Promise<Refusal | undefined>;

const TIMEOUT_MS = 20_000;
const MAX_REASON_LENGTH = 1000;

/** Opens one connection for each mail, so there is none to look after. */
export function connectSmtp({ settings }: Service, smtpUrl: string): Send {
  const { from, requireTls } = settings.mail;
  const url = new URL(smtpUrl);
  const host = url.hostname.replace(/^\[|\]$/g, '');
  const [user, pass] = [url.username, url.password].map((part) => unescape(part));
  const domain = /@([\w.-]+)>?\s*$/.exec(from)?.[1] ?? 'localhost';
  const transport = createTransport({
    host,
    port: url.port === '' ? undefined : Number(url.port),
    secure: url.protocol === 'smtps:',
    requireTLS: requireTls ?? !/^(localhost|::1|127(\.\d+){3})$/.test(host),
    auth: user ? { user, pass } : undefined,
    connectionTimeout: TIMEOUT_MS,
    greetingTimeout: TIMEOUT_MS,
    socketTimeout: TIMEOUT_MS,
    disableFileAccess: true,
    disableUrlAccess: true,
  });

  return async ({ id, resends, to, subject, text, html }) => {
    try {
      await transport.sendMail({
        from,
        to: { name: '', address: to },
        subject,
        text: text ?? '',
        html: html ?? undefined,
        // The same for every try, so that a mailbox can drop the copy that a crash may cause.
        messageId: `<${id}.${resends}@${domain}>`,
      });
      return undefined;
    } catch (error) {
      const { message, code, responseCode = 0 } = error as SmtpError;
      // A refused login or handshake is the settings' fault, and passes once they are mended.
      const isAboutMail = code === 'EENVELOPE' || code === 'EMESSAGE';
      const reason = message.replaceAll('\0', '').slice(0, MAX_REASON_LENGTH);
      return { reason, final: isAboutMail && responseCode >= 500 };
    }
  };
}

type SmtpError = Error & { code?: string; responseCode?: number };
