import kafkajs, { type ISocketFactoryArgs, type Kafka, type LogEntry, type SASLOptions } from 'kafkajs';
import { connect as connectPlain, isIP, type Socket } from 'node:net';
import { connect as connectTls } from 'node:tls';
import type { Logger } from '../logger';
import { calmIdleTimers } from './idle-timers';
import type { KafkaSettings } from './kafka-settings';

const KEEP_ALIVE_MS = 60_000;

/** About three seconds: enough for a change of leader. Longer outages are retried on a new link. */
export const RETRY = { retries: 5, initialRetryTime: 100, multiplier: 2, factor: 0.2, maxRetryTime: 1_000 };

/**
 * A kafkajs client whose sockets can be cut. kafkajs cannot cancel anything and is not to be trusted
 * after a failure, so a link is used until its first one, then cut and replaced.
 */
export class KafkaLink {
  readonly kafka: Kafka;
  private readonly sockets = new Set<Socket>();
  private readonly waiting = new Set<(reason: Error) => void>();
  private cutBecause?: Error;

  constructor(
    { brokers, clientId, ssl, sasl }: KafkaSettings,
    private readonly logger: Logger,
  ) {
    calmIdleTimers();
    this.kafka = new kafkajs.Kafka({
      brokers,
      clientId,
      ssl,
      sasl: sasl as SASLOptions | undefined,
      connectionTimeout: 3_000,
      requestTimeout: 10_000,
      retry: RETRY,
      socketFactory: (target) => this.openSocket(target),
      logLevel: kafkajs.logLevel.INFO,
      logCreator: () => (entry) => this.log(entry),
    });
  }

  get isCut(): boolean {
    return this.cutBecause !== undefined;
  }

  /** Settles as the work does, but rejects as soon as the link is cut. */
  async whileIntact<T>(work: Promise<T>): Promise<T> {
    let interrupt!: (reason: Error) => void;
    const interrupted = new Promise<never>((_, reject) => this.waiting.add((interrupt = reject)));
    if (this.cutBecause) interrupt(this.cutBecause);
    return Promise.race([work, interrupted]).finally(() => this.waiting.delete(interrupt));
  }

  /** Cuts the link if the work takes longer, as it does when a broker accepts connections but is silent. */
  async within<T>(limitMs: number, work: Promise<T>): Promise<T> {
    const timer = setTimeout(() => this.cut(new Error(`Kafka did not answer within ${limitMs} ms`)), limitMs);
    return this.whileIntact(work).finally(() => clearTimeout(timer));
  }

  cut(reason = new Error('The connection to Kafka was closed')): void {
    if (this.cutBecause) return;
    this.cutBecause = reason;
    for (const interrupt of this.waiting) interrupt(reason);
    // Only an error makes kafkajs give up the requests in flight and their timers.
    for (const socket of this.sockets) socket.destroy(reason);
  }

  private openSocket({ host, port, ssl, onConnect }: ISocketFactoryArgs): Socket {
    if (this.cutBecause) throw this.cutBecause;
    const socket = ssl
      ? connectTls({ host, port, servername: isIP(host) ? undefined : host, ...ssl }, onConnect)
      : connectPlain({ host, port }, onConnect);
    this.sockets.add(socket);
    socket.once('close', () => this.sockets.delete(socket));
    return socket.setKeepAlive(true, KEEP_ALIVE_MS).setNoDelay(true);
  }

  /** kafkajs calls routine replies errors and repeats itself per retry; real failures are thrown as well. */
  private log({ namespace, log }: LogEntry): void {
    if (this.isCut) return;
    const { message, ...details } = log;
    const level = message.startsWith('Offset out of range, resetting') ? 'warn' : 'debug';
    this.logger[level]({ kafkajs: { namespace, ...details } }, message);
  }
}
