import { Problem, type ProblemCode } from '@stowage/contracts';

/** Network errors; and the SQLSTATEs of lost connections, shutdown, time-outs of a session and lack of resources. */
const AWAY_CODES =
  /^(ECONN\w+|EPIPE|ETIMEDOUT|E(HOST|NET)UNREACH|ENOTFOUND|EAI_AGAIN|08...|57P0.|25P03|25006|53...)$/;
/** pg and TypeORM give these no code. */
const AWAY_MESSAGES =
  /Connection terminated|not queryable|timeout exceeded when trying to connect|query runner (was )?already released|Driver not Connected/i;
const CONTENTION_CODES = ['40001', '40P01'];
const PASSING_PROBLEMS: ProblemCode[] = ['unavailable', 'views-behind', 'unauthenticated'];

const codeOf = (error: unknown) => String((error as { code?: unknown } | undefined)?.code);

export function isDatabaseAway(error: unknown): boolean {
  return !(error instanceof Problem) && (AWAY_CODES.test(codeOf(error)) || AWAY_MESSAGES.test(String(error)));
}

/** A fault of the surroundings, which says nothing about the work that met it. */
export function isPassingFault(error: unknown): boolean {
  if (error instanceof Problem) return PASSING_PROBLEMS.includes(error.code);
  return isDatabaseAway(error) || CONTENTION_CODES.includes(codeOf(error));
}
