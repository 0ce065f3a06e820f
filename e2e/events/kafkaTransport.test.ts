import { startKafkaForGroups } from '../support/kafka.js';
import { describeWith } from '../support/programs.js';
import { transportContract } from './transportContract.js';

describeWith('kcat', 'Kafka', () => {
  let kafka;
  beforeAll(async () => {
    kafka = await startKafkaForGroups();
  });

  // Only the proxy before the mock can cut connections.
  const cut = process.env.WEFT_TEST_KAFKA ? undefined : () => kafka.cut();
  transportContract(() => ({ kafka: { brokers: [kafka.brokers], sessionTimeoutMs: 6000 } }), {
    cut,
  });
});
