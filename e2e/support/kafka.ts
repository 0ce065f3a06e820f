import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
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
