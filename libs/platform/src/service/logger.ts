import { destination, pino, stdTimeFunctions, type Logger } from 'pino';
import type { ServiceConfig } from '../config/config';

const STANDARD_ERROR = 2;

export function createLogger(service: string, level: ServiceConfig['logLevel']): Logger {
  return pino(
    {
      level,
      base: { service, pid: process.pid },
      timestamp: stdTimeFunctions.isoTime,
      formatters: { level: (label) => ({ level: label }) },
      // A failed query carries its parameters, which can be megabytes of source, and a pool its password.
      redact: { paths: ['err.parameters', 'err.client'], remove: true },
    },
    destination({ fd: STANDARD_ERROR, sync: true }),
  );
}
