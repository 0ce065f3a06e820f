import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { startKafkaProxy } from './kafkaProxy.js';
import { startProcess } from './processes.js';

/** librdkafka's mock cluster or, when the run was given KAFKA_BOOTSTRAP_SERVERS, that broker. */
export async function startKafka() {
  if (process.env.WEFT_TEST_KAFKA) return { brokers: process.env.WEFT_TEST_KAFKA };
  const args = ['-b', '127.0.0.1:1', '-X', 'test.mock.num.brokers=1', '-C', '-t', 'keepalive'];
  const mock = startProcess('kcat', args);
  const [, brokers] = await mock.waitForOutput(/replaced with (127\.0\.0\.1:\d+)/);
  return { brokers, process: mock };
}

/** Reads a whole topic with kcat, a client that shares no code with ours. */
export async function readTopic(brokers, topic) {
  const args = ['-b', brokers, '-C', '-t', topic, '-e', '-q', '-J'];
  const { stdout } = await promisify(execFile)('kcat', args, { maxBuffer: 2 ** 28 });
  return stdout
    .split('\n')
    .filter(Boolean)
    .map((line) => JSON.parse(line));
}

/** A broker on which groups of several members work: the real one, or the mock behind a proxy. */
export async function startKafkaForGroups() {
  const kafka = await startKafka();
  if (!kafka.process) return kafka;
  return { ...kafka, ...(await startKafkaProxy(kafka.brokers)), direct: kafka.brokers };
}

/** Writes one record for each line with kcat. */
export async function writeTopic(brokers, topic, lines, flags = []) {
  const writing = promisify(execFile)('kcat', ['-b', brokers, '-P', '-t', topic, ...flags]);
  writing.child.stdin.end(`${lines.join('\n')}\n`);
  await writing;
}
