import type { ServiceName, XrefSetting } from '@stowage/contracts';
import type { KafkaSettings } from '@stowage/event-store';
import type { Level } from 'pino';
import type { ExitSettings } from '../exits/user-exits';

/** A class so that Nest can inject it by type. */
export abstract class ServiceConfig {
  abstract host: string;
  abstract port: number;
  abstract logLevel: Level | 'silent';
  abstract databaseUrl?: string;
  abstract redisUrl?: string;
  /** With these, the service publishes its log. */
  abstract kafka?: Omit<KafkaSettings, 'clientId'> & { topicPrefix: string };
  /** How this service's consumers get their events. */
  abstract delivery: 'tail' | 'kafka';
  abstract serviceToken: string;
  /** Opens `/metrics`, and nothing else. */
  abstract metricsToken?: string;
  /** Of administrators. */
  abstract apiTokens: { user: string; token: string }[];
  /** Where the other services listen. */
  abstract urls: Partial<Record<ServiceName, string>>;
  /** How long a read waits for the views. */
  abstract readTimeoutMs: number;
  abstract searchTimeoutMs: number;
  /** For libraries whose security definition has none. */
  abstract xref: XrefSetting;
  /** The column, from 1, in which `&` stands for the language; 0 for any. */
  abstract languagePosition: number;
  /** The two forms of an object are never processed apart. */
  abstract recat: boolean;
  abstract oidc?: {
    issuer: string;
    audience: string;
    jwksUrl?: string;
    userClaim: string;
    groupsClaim: string;
    adminGroup?: string;
    /** Of the console, a public client. */
    clientId?: string;
    scope: string;
  };
  abstract exits?: ExitSettings;
  /** The only folder in which a command's path is looked up. */
  abstract exchange?: string;
  abstract pathAliases: Record<string, string>;
  /** The addresses of paired installations, by their numbers. */
  abstract peers: Record<string, string>;
  abstract peerTokens: Record<string, string>;
  abstract workplanLibrary: string;
  abstract rateLimit?: { requests: number; windowMs: number };
  abstract maxBodyMiB: number;
  abstract stallLimitMs: number;
  abstract viewGeneration: number;
  abstract analyserThreads?: number;
  abstract webhookHosts: string[];
  /** A call to another service inside a transaction is an error. */
  abstract checksTransactions: boolean;
}

export class ConfigError extends Error {
  constructor(problems: string[]) {
    super(`The configuration is not valid:\n${problems.map((problem) => `  ${problem}`).join('\n')}`);
  }
}
