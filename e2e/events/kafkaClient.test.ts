import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { createHook } from 'node:async_hooks';
import path from 'node:path';
import { setTimeout } from 'node:timers/promises';
import kafkajs from 'kafkajs';
import snappy from 'snappyjs';
import { onEvent } from '../../shared/events/index.js';
import { registerCodecs } from '../../shared/events/transports/kafka/registerCodecs.js';
import { cleanUp } from '../support/cleanUp.js';
import { counted, metric, newPrefix, startCounter, upTo } from '../support/events.js';
import { newFolder } from '../support/files.js';
import { call, freePort } from '../support/http.js';
import { readTopic, startKafka, writeTopic } from '../support/kafka.js';
import { startKafkaProxy } from '../support/kafkaProxy.js';
import { describeWith } from '../support/programs.js';
import { waitFor } from '../support/waitFor.js';

const foreign = (n, more) =>
  JSON.stringify({
    eventId: `e${n}`,
    eventType: 'counted.v1',
    timestamp: 1797724800.25,
    payload: { n, note: 'na'.repeat(200) },
    ...more,
  });

test("Snappy in the JVM client's framing is read", async () => {
  registerCodecs();
  const block = (text) => {
    const packed = snappy.compress(Buffer.from(text));
    return Buffer.concat([Buffer.from([0, 0, 0, packed.length]), packed]);
  };
  const header = Buffer.from('82534e41505059000000000100000001', 'hex');
  const codec = kafkajs.CompressionCodecs[kafkajs.CompressionTypes.Snappy]();
  expect(
    String(await codec.decompress(Buffer.concat([header, block('warp '), block('weft')]))),
  ).toBe('warp weft');
});

test('a broker that is away stops start-up, and nothing takes its place', async () => {
  const brokers = [`127.0.0.1:${await freePort()}`];
  await expect(startCounter({ kafka: { brokers } })).rejects.toThrow(
    `Cannot reach Kafka at ${brokers[0]}`,
  );
});

describeWith('kcat', 'on a Kafka-protocol broker', () => {
  let kafka;
  beforeAll(async () => {
    kafka = await startKafka();
  });
  const newEvents = (more) => ({
    topicPrefix: newPrefix(),
    kafka: { brokers: [kafka.brokers], sessionTimeoutMs: 6000, ...more },
  });
  const onMock = process.env.WEFT_TEST_KAFKA ? test.skip : test;

  test("another client's records are read in every compression, and dead letters are Spring's", async () => {
    const events = newEvents();
    const topic = `${events.topicPrefix}counts`;
    const seen = [];
    await startCounter(events, {
      subscribers: { one: onEvent(counted, (envelope) => seen.push(envelope)) },
    });

    await writeTopic(
      kafka.brokers,
      topic,
      ['k|{not json'],
      ['-K', '|', '-p', '1', '-H', 'mine=kept'],
    );
    for (const [at, codec] of ['gzip', 'snappy', 'lz4', 'zstd'].entries()) {
      const lines = upTo(50).map((n) => foreign(at * 50 + n, { unknown: true }));
      await writeTopic(kafka.brokers, topic, lines, [
        '-p',
        '1',
        '-X',
        `compression.codec=${codec}`,
      ]);
    }

    await waitFor(() => seen.length === 200);
    expect(seen.map(({ payload }) => payload.n)).toEqual(upTo(200));
    expect(seen[0].timestamp).toBe('2026-12-20T00:00:00.250Z');
    const [letter] = await readTopic(kafka.brokers, `${topic}.DLT`);
    expect(letter).toMatchObject({ key: 'k', payload: '{not json' });
    const header = (name) => letter.headers[letter.headers.indexOf(name) + 1];
    expect(header('mine')).toBe('kept');
    expect(header('kafka_dlt-original-topic')).toBe(topic);
    expect(header('kafka_dlt-original-partition')).toBe('\0\0\0\x01');
    expect(header('kafka_dlt-original-offset')).toBe('\0'.repeat(8));
    expect(header('kafka_dlt-original-consumer-group')).toBe(`${events.topicPrefix}one`);
    expect(header('kafka_dlt-exception-message')).toContain('not JSON');
  });

  test('a handler slower than the session keeps its place in the group', async () => {
    const seen = [];
    const one = onEvent(counted, async ({ payload }) => {
      seen.push(payload.n);
      if (seen.length === 1) await setTimeout(8500);
    });
    const app = await startCounter(newEvents(), { subscribers: { one } });
    await app.publish({ n: 0 }, { key: 'k' });
    await waitFor(() => seen.length === 1);
    await app.publish({ n: 1 }, { key: 'k' });

    await waitFor(() => seen.includes(1));
    expect(seen).toEqual([0, 1]);
  });

  test('an idle connection sets no timer over and over', async () => {
    const app = await startCounter(newEvents());
    await app.publish({ n: 0 });
    let timers = 0;
    const hook = createHook({
      init: (_id, type) => void (type === 'Timeout' && timers++),
    }).enable();
    for (let turn = 0; turn < 20; turn++) await setTimeout(20);
    hook.disable();
    expect(timers).toBeLessThan(40);
  });

  test('concurrent idempotent sends keep their order, and each receipt names its record', async () => {
    const { brokers } = kafka.process ? await startKafkaProxy(kafka.brokers) : kafka;
    const events = newEvents({ brokers: [brokers], idempotent: true });
    const app = await startCounter(events);
    const sending = [];
    for (const n of upTo(300)) {
      sending.push(app.publish({ n }, { key: `k${n % 5}` }));
      if (n % 7 === 0) await new Promise(setImmediate);
    }

    const receipts = await Promise.all(sending);

    const records = await readTopic(kafka.brokers, `${events.topicPrefix}counts`);
    const stored = records.map(({ partition, offset, payload }) => ({
      partition,
      offset: String(offset),
      ...JSON.parse(payload),
    }));
    expect(stored.toSorted((a, b) => a.payload.n - b.payload.n)).toMatchObject(receipts);
    const ofKey = (numbers) => numbers.filter((n) => n % 5 === 2);
    expect(ofKey(stored.map(({ payload }) => payload.n))).toEqual(ofKey(upTo(300)));
  });

  onMock('a consumer comes back after a crash that kafkajs does not retry', async () => {
    const events = newEvents();
    const { CompressionCodecs: codecs, CompressionTypes: types } = kafkajs;
    const gzip = codecs[types.GZIP];
    cleanUp(() => (codecs[types.GZIP] = gzip));
    codecs[types.GZIP] = () => {
      throw new kafkajs.KafkaJSNonRetriableError('broken codec');
    };
    const seen = [];
    const app = await startCounter(events, {
      subscribers: { one: onEvent(counted, () => seen.push(1)) },
    });
    await writeTopic(kafka.brokers, `${events.topicPrefix}counts`, [foreign(0)], ['-z', 'gzip']);
    await waitFor(() => app.logs.some(({ msg }) => msg.includes('will try again')));

    codecs[types.GZIP] = gzip;

    await waitFor(() => seen.length === 1);
  });

  onMock(
    'while the broker is paused, publish does not resolve and the subscriber shows as stalled',
    async () => {
      const app = await startCounter(
        { ...newEvents(), stalledAfterMs: 3000 },
        { subscribers: { one: onEvent(counted, () => undefined) } },
      );
      const ready = () => call('GET', `${app.url}/health/ready`);
      await app.publish({ n: 0 });
      await waitFor(async () => (await metric(app, 'weft_events_consumed_total')) === 1);
      kafka.process.child.kill('SIGSTOP');
      cleanUp(() => kafka.process.child.kill('SIGCONT'));
      let receipt;
      void app.publish({ n: 1 }).then((given) => (receipt = given));

      await waitFor(async () => (await ready()).text.includes('no word from the broker'));
      expect(await metric(app, 'weft_events_stalled')).toBe(1);
      expect(receipt).toBeUndefined();

      kafka.process.child.kill('SIGCONT');
      await waitFor(async () => receipt !== undefined && (await ready()).status === 200);
    },
  );

  onMock('topics are created with the partitions and copies that the settings name', async () => {
    const { brokers, created } = await startKafkaProxy(kafka.brokers);
    const events = {
      ...newEvents({ brokers: [brokers] }),
      topics: { wide: { partitions: 12, replicationFactor: 2 } },
    };
    await startCounter(events);
    expect(created).toEqual([
      { name: `${events.topicPrefix}wide`, partitions: 12, replicationFactor: 2 },
      { name: `${events.topicPrefix}counts`, partitions: 4, replicationFactor: 1 },
    ]);
  });

  describeWith('openssl', 'with TLS and SASL', () => {
    onMock('the right authority and password get in, and wrong ones are named', async () => {
      const [keyFile, caFile] = ['key.pem', 'cert.pem'].map((name) => path.join(newFolder(), name));
      const subject = ['-subj', '/CN=broker', '-addext', 'subjectAltName=IP:127.0.0.1'];
      const key = [
        '-newkey',
        'ec',
        '-pkeyopt',
        'ec_paramgen_curve:P-256',
        '-nodes',
        '-keyout',
        keyFile,
      ];
      execFileSync('openssl', ['req', '-x509', ...key, ...subject, '-out', caFile], {
        stdio: 'ignore',
      });
      const certificate = {
        key: readFileSync(keyFile),
        cert: readFileSync(caFile),
        ca: readFileSync(caFile),
        requestCert: true,
      };
      const { brokers } = await startKafkaProxy(kafka.brokers, {
        certificate,
        login: 'weft:secret',
      });
      const start = (tls, password) =>
        startCounter(newEvents({ brokers: [brokers], tls, sasl: { username: 'weft', password } }));
      const tls = { caFile, certFile: caFile, keyFile };

      expect(await (await start(tls, 'secret')).publish({ n: 0 })).toMatchObject({ offset: '0' });
      await expect(start(tls, 'guess')).rejects.toThrow(/SASL PLAIN authentication failed/);
      await expect(start({ enabled: true }, 'secret')).rejects.toThrow(/self.signed/);
    });
  });
});
