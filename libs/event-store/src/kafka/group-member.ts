import kafkajs, { type Broker, type Cluster, type Consumer, type PartitionOffset } from 'kafkajs';
import { RETRY, type KafkaLink } from './kafka-link';
import type { KafkaSettings } from './kafka-settings';
import { ensureTopic } from './topics';

const PREPARE_LIMIT_MS = 20_000;
const LEAVE_LIMIT_MS = 2_500;
const NO_OFFSET = '-1';

const GROUP_IS_ACTIVE = ['UNKNOWN_MEMBER_ID', 'REBALANCE_IN_PROGRESS', 'ILLEGAL_GENERATION'];

const TIMING = {
  // A killed member holds its partitions this long. Meanwhile the others read its events from the log.
  sessionTimeout: 20_000,
  rebalanceTimeout: 12_000,
  heartbeatInterval: 3_000,
  // Records end the wait at once. Heartbeats go between fetches, and the two are all that an idle member does.
  maxWaitTimeInMs: 8_000,
};

/** kafkajs has this call, and leaves it out of its types. */
type Coordinator = Broker & { leaveGroup(member: { groupId: string; memberId: string }): Promise<unknown> };

export interface Subscription {
  topic: string;
  groupId: string;
  onValues: (values: string[]) => void;
}

/** One stay in a consumer group over one link: from joining until a crash, or until it leaves. */
export class GroupMember {
  private readonly consumer: Consumer;
  private cluster!: Cluster;
  private memberId?: string;

  constructor(
    private readonly link: KafkaLink,
    private readonly subscription: Subscription,
    private readonly settings: KafkaSettings,
  ) {
    this.consumer = link.kafka.consumer({
      groupId: subscription.groupId,
      ...TIMING,
      allowAutoTopicCreation: false,
      partitionAssigners: [
        (context) => {
          // The only place where kafkajs hands out its connections.
          this.cluster = context.cluster;
          return kafkajs.PartitionAssigners.roundRobin(context);
        },
      ],
      // kafkajs restarts after some crashes only, and cannot be stopped while it does.
      retry: { ...RETRY, restartOnFailure: () => Promise.resolve(false) },
    });
  }

  /** Consumes until it rejects with what ended the stay. */
  async run(onJoined: () => void): Promise<void> {
    const { link, consumer } = this;
    consumer.on(consumer.events.CRASH, ({ payload }) => link.cut(payload.error));
    consumer.on(consumer.events.GROUP_JOIN, ({ payload }) => {
      this.memberId = payload.memberId;
      onJoined();
    });
    try {
      await link.within(PREPARE_LIMIT_MS, this.prepare());
      await link.whileIntact(this.consumeForever());
    } finally {
      link.cut();
    }
  }

  /** Hands the partitions over at once if Kafka answers. `disconnect` would wait for the fetch under way. */
  async leave(): Promise<void> {
    const { memberId, subscription } = this;
    const tell = async (memberId: string) =>
      (await this.coordinator()).leaveGroup({ groupId: subscription.groupId, memberId });
    if (memberId) await this.link.within(LEAVE_LIMIT_MS, tell(memberId)).catch(() => undefined);
    this.link.cut();
  }

  private coordinator(): Promise<Coordinator> {
    return this.cluster.findGroupCoordinator({ groupId: this.subscription.groupId }) as Promise<Coordinator>;
  }

  private async prepare(): Promise<void> {
    const start = await this.endsWithoutOffset();
    await this.consumer.connect();
    if (start.length > 0) await this.commitStart(start);
  }

  private async endsWithoutOffset(): Promise<PartitionOffset[]> {
    const { topic, groupId } = this.subscription;
    const admin = this.link.kafka.admin();
    await admin.connect();
    await ensureTopic(admin, topic, this.settings);
    const ends = await admin.fetchTopicOffsets(topic);
    const [committed] = await admin.fetchOffsets({ groupId, topics: [topic] });
    await admin.disconnect();

    const known = committed?.partitions.filter(({ offset }) => offset !== NO_OFFSET) ?? [];
    return ends
      .filter((end) => !known.some(({ partition }) => partition === end.partition))
      .map(({ partition, offset }) => ({ partition, offset }));
  }

  /**
   * kafkajs commits nothing for a partition until a record arrives, so after a crash or a rebalance
   * it would start at the end again and skip what came between. Committing the start prevents that.
   */
  private async commitStart(partitions: PartitionOffset[]): Promise<void> {
    const { topic, groupId } = this.subscription;
    const asOutsider = { groupId, groupGenerationId: -1, memberId: '' };
    try {
      await (await this.coordinator()).offsetCommit({ ...asOutsider, topics: [{ topic, partitions }] });
    } catch (error) {
      // Another replica has been faster, and has done the same.
      if (!GROUP_IS_ACTIVE.includes((error as { type?: string }).type ?? '')) throw error;
    }
  }

  private async consumeForever(): Promise<never> {
    const { topic, onValues } = this.subscription;
    await this.consumer.subscribe({ topic, fromBeginning: false });
    await this.consumer.run({
      eachBatch: ({ batch }) => {
        if (!this.link.isCut) onValues(batch.messages.flatMap(({ value }) => value?.toString() ?? []));
        return Promise.resolve();
      },
    });
    return new Promise(() => undefined);
  }
}
