import { setTimeout as sleep } from 'node:timers/promises';
import type { Logger } from '../logger';
import { GroupMember, type Subscription } from './group-member';
import { KafkaLink } from './kafka-link';
import type { KafkaSettings } from './kafka-settings';

const FIRST_PAUSE_MS = 250;
const LONGEST_PAUSE_MS = 5_000;

/** Stays in a consumer group until stopped, joining again after every failure. */
export class TopicConsumer {
  /** Resolves once all that is published from then on will reach the group, or on `stop`. Never rejects. */
  readonly joined: Promise<void>;
  private readonly stopping = new AbortController();
  private readonly running: Promise<void>;
  private member?: GroupMember;
  private stopped?: Promise<void>;

  constructor(
    private readonly subscription: Subscription,
    private readonly settings: KafkaSettings,
    private readonly logger: Logger,
  ) {
    let onJoined!: () => void;
    this.joined = new Promise((resolve) => (onJoined = resolve));
    this.running = this.keepConsuming(onJoined).finally(onJoined);
  }

  stop(): Promise<void> {
    this.stopping.abort();
    return (this.stopped ??= Promise.all([this.member?.leave(), this.running]).then(() => undefined));
  }

  private async keepConsuming(onJoined: () => void): Promise<void> {
    const { signal } = this.stopping;
    let [failures, hasWarned] = [0, false];
    while (!signal.aborted) {
      try {
        const link = new KafkaLink(this.settings, this.logger);
        this.member = new GroupMember(link, this.subscription, this.settings);
        await this.member.run(() => {
          if (hasWarned) this.logger.info('Consuming from Kafka again');
          [failures, hasWarned] = [0, false];
          onJoined();
        });
      } catch (error) {
        if (signal.aborted) return;
        // A new broker sets up its coordinator when the first group asks for it.
        const isRoutine = (error as { type?: string }).type === 'GROUP_LOAD_IN_PROGRESS';
        this.logger[isRoutine ? 'debug' : 'warn'](
          { err: error },
          'Consuming from Kafka failed; trying again',
        );
        hasWarned ||= !isRoutine;
        const pause = Math.min(FIRST_PAUSE_MS * 2 ** failures++, LONGEST_PAUSE_MS);
        await sleep(pause, undefined, { signal }).catch(() => undefined);
      }
    }
  }
}
