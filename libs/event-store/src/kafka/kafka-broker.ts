import type { Logger } from '../logger';
import { KafkaLink } from './kafka-link';
import type { KafkaSettings } from './kafka-settings';
import type { KafkaRecord } from './records';
import { TopicConsumer } from './topic-consumer';
import { TopicProducer } from './topic-producer';

export type { KafkaRecord, KafkaSettings };

/** The one way to Kafka; nothing outside this folder knows kafkajs. Connects on first use. */
export class KafkaBroker {
  private readonly producers = new Map<string, TopicProducer>();
  private readonly consumers = new Set<TopicConsumer>();
  private closed = false;

  constructor(
    private readonly settings: KafkaSettings,
    private readonly logger: Logger,
  ) {}

  /**
   * Resolves once all in-sync replicas have the records; await it before the next call to keep each
   * key's order. Creates a missing topic. After a rejection some of the records may have been written.
   */
  async publish(topic: string, records: KafkaRecord[]): Promise<void> {
    this.refuseIfClosed();
    let producer = this.producers.get(topic);
    if (!producer || producer.link.isCut) {
      const link = new KafkaLink(this.settings, this.logger.child({ topic }));
      producer = new TopicProducer(link, topic, this.settings);
      this.producers.set(topic, producer);
    }
    await producer.send(records);
  }

  /**
   * Delivers at least once, in order within a partition; if `onValues` throws, the batch comes again.
   * A new group starts at the topic's end. Creates a missing topic, and outlasts any outage.
   */
  consume(
    topic: string,
    groupId: string,
    onValues: (values: string[]) => void,
  ): { joined: Promise<void>; stop(): Promise<void> } {
    this.refuseIfClosed();
    const logger = this.logger.child({ topic, groupId });
    const consumer = new TopicConsumer({ topic, groupId, onValues }, this.settings, logger);
    this.consumers.add(consumer);
    return {
      joined: consumer.joined,
      stop: () => consumer.stop().finally(() => this.consumers.delete(consumer)),
    };
  }

  /** Stops the consumers and rejects any publish that is under way. */
  async close(): Promise<void> {
    this.closed = true;
    for (const producer of this.producers.values()) producer.link.cut();
    await Promise.all([...this.consumers].map((consumer) => consumer.stop()));
  }

  private refuseIfClosed(): void {
    if (this.closed) throw new Error('The connection to Kafka was closed');
  }
}
