import { xrefSetting, type ServiceName } from '@stowage/contracts';
import { readFileSync } from 'node:fs';
import * as z from 'zod';
import type { ServiceDefinition } from '../service/definition';
import { ConfigError, type ServiceConfig } from './config';
import { companionsOf, integrationSettings, integrationVariables } from './integrations';
import { integer, operationSettings, operationVariables } from './operations';
import { withSecretFiles, type Environment } from './secret-files';

const MIN_SECRET_LENGTH = 24;
const secret = z
  .string()
  .regex(new RegExp(`^\\S{${MIN_SECRET_LENGTH},}$`), `needs ${MIN_SECRET_LENGTH} or more characters`);
const commaList = z.string().transform((text) => text.split(',').map((part) => part.trim()));
const urlWith = (protocol: RegExp, example: string) =>
  z.string().refine((url) => protocol.test(url), `expected an address like ${example}`);

const apiToken = z
  .string()
  .regex(/^[\w.@-]{1,64}:/, 'expected user:token pairs, separated by commas')
  .transform((pair) => ({ user: pair.slice(0, pair.indexOf(':')), token: pair.slice(pair.indexOf(':') + 1) }))
  .pipe(z.object({ user: z.string(), token: secret }));

const fileText = z.string().transform((path, context) => {
  try {
    return readFileSync(path, 'utf8');
  } catch (error) {
    context.addIssue({ code: 'custom', message: (error as Error).message });
    return z.NEVER;
  }
});

const serviceUrl = z.url({ protocol: /^https?$/, error: 'expected an http or https address' }).optional();

const variables = z.object({
  STOWAGE_HOST: z.string().default('0.0.0.0'),
  STOWAGE_PORT: integer(0, 65_535).default(7420),
  STOWAGE_LOG_LEVEL: z.enum(['silent', 'fatal', 'error', 'warn', 'info', 'debug', 'trace']).default('info'),
  STOWAGE_READ_TIMEOUT_MS: integer(0, 120_000).default(10_000),
  STOWAGE_SEARCH_TIMEOUT_MS: integer(1, 120_000).default(5000),
  STOWAGE_XREF: z.string().toUpperCase().pipe(xrefSetting).default('ON'),
  STOWAGE_LANGUAGE_POSITION: integer(0, 8).default(0),
  STOWAGE_RECAT: z.stringbool().default(false),
  ...integrationVariables,
  ...operationVariables,
  STOWAGE_METRICS_TOKEN: secret.optional(),
  STOWAGE_SERVICE_TOKEN: secret.optional(),
  STOWAGE_API_TOKENS: commaList.pipe(z.array(apiToken)).optional(),
  STOWAGE_OBJECTS_URL: serviceUrl,
  STOWAGE_PREDICT_URL: serviceUrl,
  STOWAGE_MESSAGES_URL: serviceUrl,
  STOWAGE_TRANSFER_URL: serviceUrl,
  STOWAGE_PROJECTION_URL: serviceUrl,
  DATABASE_URL: urlWith(/^postgres(ql)?:\/\//, 'postgres://user:password@host/database').optional(),
  REDIS_URL: urlWith(/^rediss?:\/\//, 'redis://host:6379').optional(),
  KAFKA_BROKERS: commaList.pipe(z.array(urlWith(/^[^\s/]+:\d+$/, 'host:9092'))).optional(),
  KAFKA_TOPIC_PREFIX: z
    .string()
    .regex(/^[\w.-]+$/, 'expected letters, digits, ., _ or -')
    .default('stowage'),
  KAFKA_PARTITIONS: integer(1, 1000).default(6),
  KAFKA_REPLICATION_FACTOR: integer(1, 100).optional(),
  KAFKA_SSL: z.stringbool().default(false),
  KAFKA_SSL_CA_FILE: fileText.optional(),
  KAFKA_SASL_MECHANISM: z.enum(['plain', 'scram-sha-256', 'scram-sha-512']).optional(),
  KAFKA_SASL_USERNAME: z.string().optional(),
  KAFKA_SASL_PASSWORD: z.string().optional(),
});
type Variables = z.infer<typeof variables>;

/** Settings that only one service reads may be given to all. */
const without = (prefix: string, environment: Environment) =>
  Object.fromEntries(Object.entries(environment).filter(([name]) => !name.startsWith(prefix)));
const urlVariable = (service: ServiceName) => `STOWAGE_${service.toUpperCase()}_URL` as keyof Variables;

/** The settings of a service that runs as a process of its own. Every fault is named at once. */
export function readClusterConfig(service: ServiceDefinition, environment: Environment): ServiceConfig {
  const needsRedis =
    service.usesCache === 'for-rate-limits' ? environment.STOWAGE_RATE_LIMIT : service.usesCache;
  const values = readVariables(service.signIn ? environment : without('STOWAGE_OIDC_', environment), [
    'STOWAGE_SERVICE_TOKEN',
    ...(service.storage ? ['DATABASE_URL', 'KAFKA_BROKERS'] : []),
    ...(service.signIn && !environment.STOWAGE_OIDC_ADMIN_GROUP ? ['STOWAGE_API_TOKENS'] : []),
    ...(needsRedis ? ['REDIS_URL'] : []),
    ...service.calls.map(urlVariable),
  ]);
  return {
    ...commonSettings(values),
    host: values.STOWAGE_HOST,
    delivery: 'kafka',
    serviceToken: values.STOWAGE_SERVICE_TOKEN!,
    urls: Object.fromEntries(service.calls.map((other) => [other, values[urlVariable(other)]])),
  };
}

/** Migrating takes only the database. */
export function readMigrationConfig(environment: Environment) {
  return commonSettings(readVariables(environment, ['DATABASE_URL'], () => []));
}

/** The settings that local mode takes from the environment. It makes up the rest itself. */
export function readLocalConfig(environment: Environment) {
  return commonSettings(readVariables({ STOWAGE_LOG_LEVEL: 'warn', ...environment }, []));
}

function readVariables(environment: Environment, required: string[], companions = companionsOf): Variables {
  const given = Object.fromEntries(
    Object.entries(withSecretFiles(environment, Object.keys(variables.shape))).filter(([, value]) => value),
  );
  const needed = [...required, ...companions(Object.keys(given))];
  const parsed = variables.safeParse(given);
  const problems = [
    ...needed.filter((name) => !(name in given)).map((name) => `${name}: is not set`),
    ...(parsed.error?.issues ?? []).map((issue) => `${String(issue.path[0])}: ${issue.message}`),
  ];
  if (!parsed.success || problems.length > 0) throw new ConfigError(problems);
  return parsed.data;
}

function commonSettings(values: Variables) {
  return {
    port: values.STOWAGE_PORT,
    logLevel: values.STOWAGE_LOG_LEVEL,
    readTimeoutMs: values.STOWAGE_READ_TIMEOUT_MS,
    searchTimeoutMs: values.STOWAGE_SEARCH_TIMEOUT_MS,
    xref: values.STOWAGE_XREF,
    languagePosition: values.STOWAGE_LANGUAGE_POSITION,
    recat: values.STOWAGE_RECAT,
    ...integrationSettings(values),
    ...operationSettings(values),
    metricsToken: values.STOWAGE_METRICS_TOKEN,
    apiTokens: values.STOWAGE_API_TOKENS ?? [],
    databaseUrl: values.DATABASE_URL,
    redisUrl: values.REDIS_URL,
    kafka: kafkaSettings(values),
  } satisfies Partial<ServiceConfig>;
}

function kafkaSettings(values: Variables): ServiceConfig['kafka'] {
  if (!values.KAFKA_BROKERS) return undefined;
  return {
    brokers: values.KAFKA_BROKERS,
    topicPrefix: values.KAFKA_TOPIC_PREFIX,
    partitions: values.KAFKA_PARTITIONS,
    replicationFactor: values.KAFKA_REPLICATION_FACTOR,
    ssl: values.KAFKA_SSL_CA_FILE ? { ca: values.KAFKA_SSL_CA_FILE } : values.KAFKA_SSL,
    sasl: values.KAFKA_SASL_MECHANISM && {
      mechanism: values.KAFKA_SASL_MECHANISM,
      username: values.KAFKA_SASL_USERNAME!,
      password: values.KAFKA_SASL_PASSWORD!,
    },
  };
}
