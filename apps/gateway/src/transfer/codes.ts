import { SYNTAX_ERROR_CODE, type TransferUtility } from '@stowage/commands';
import {
  counted,
  NOT_ALLOWED,
  Problem,
  type DirectCommandReply,
  type TransferReport,
} from '@stowage/contracts';
import type { Context } from '../direct/context';

type Failure = 'command' | 'processing' | 'security' | 'internal';

const OF_HANDLER = { internal: 30, command: SYNTAX_ERROR_CODE, processing: 50, security: 60 };
const OF_NATUNLD = { internal: 40, command: SYNTAX_ERROR_CODE, processing: 40, security: 38 };
const CODES: Record<TransferUtility, Record<Failure, number>> = {
  sysobjh: OF_HANDLER,
  systrans: OF_HANDLER,
  natunld: OF_NATUNLD,
  natload: OF_NATUNLD,
  inpl: { ...OF_NATUNLD, security: 40 },
};
const [DUPLICATE, NOTHING_FOUND] = [35, 37];
const HIGHEST_EXIT_CODE = 255;

/** With `error`, the utility ends. */
export type Verdict = Pick<DirectCommandReply, 'exitCode' | 'error' | 'goesOn'> & { message: string };

export function failure(utility: TransferUtility, kind: Failure, error: string): Verdict {
  return { exitCode: CODES[utility][kind], error, message: error };
}

/** Only faults, which a retry may cure, stay HTTP errors. */
export function verdictOfProblem(utility: TransferUtility, error: unknown): Verdict {
  if (!(error instanceof Problem) || ['unavailable', 'views-behind'].includes(error.code)) throw error;
  if (error.code === 'unauthenticated')
    throw new Problem('unavailable', "A service refuses the gateway's service token");
  const kinds: Partial<Record<string, Failure>> = {
    forbidden: 'security',
    'invalid-request': 'command',
    internal: 'internal',
  };
  return failure(utility, kinds[error.code] ?? 'processing', error.message);
}

export function verdictOfJob(utility: TransferUtility, { job, rows, stopped }: TransferReport): Verdict {
  if (job.status === 'cancelled') return failure(utility, 'processing', `Job ${job.id} was cancelled`);
  if (job.status === 'failed')
    return failure(
      utility,
      job.isRefusal ? 'security' : job.cause!.startsWith('Internal error') ? 'internal' : 'processing',
      job.cause!,
    );

  const rejected = rows.filter((row) => row.rejected);
  const refused = rejected.filter(({ status }) => status === NOT_ALLOWED).at(stopped === 'refusal' ? -1 : 0);
  const refusal =
    refused &&
    failure(utility, 'security', `${refused.name} in ${refused.library}: ${refused.reason ?? NOT_ALLOWED}`);
  const message =
    rows.length === 0
      ? 'Nothing was found.'
      : `${rows.length - rejected.length} processed, ${rejected.length} rejected.${stopped === 'limit' ? ' The function stopped at its limit.' : ''}`;
  if (refusal && stopped === 'refusal') return refusal;
  if (utility === 'natunld' || utility === 'natload') {
    const hasDuplicate = rejected.some(
      ({ status }) => status === 'Subrtn Exists' || status === 'Class Exists',
    );
    return {
      exitCode: refusal?.exitCode ?? (rows.length === 0 ? NOTHING_FOUND : hasDuplicate ? DUPLICATE : 0),
      message,
    };
  }
  const faults = utility === 'inpl' ? rejected.filter(({ status }) => status !== 'Not Replaced') : [];
  if (faults.length > 0)
    return failure(
      utility,
      'processing',
      `${counted(faults.length, 'object')} could not be loaded, first ${faults[0]!.name}`,
    );
  // An unload that lacks what was asked for must not pass for a whole one.
  return refusal && job.function !== 'load' ? refusal : { exitCode: 0, message };
}

/** Lets the utility's user exits end the run, or let it go on. */
export async function afterExits(
  utility: TransferUtility,
  verdict: Verdict,
  { exits, caller }: Context,
  facts: { command: string; rejected: number },
): Promise<Verdict> {
  const { exitCode, message } = verdict;
  const isHandler = utility === 'sysobjh';
  const ofErrors = ({ sysobjh: 'handlerError', natunld: 'unloadError', natload: 'loadError' } as const)[
    utility as string
  ];
  const exit =
    exitCode === 0
      ? isHandler && facts.rejected > 0 && 'handlerRejections'
      : exitCode !== OF_NATUNLD.security && ofErrors;
  if (!exit || !exits.has(exit)) return verdict;
  const answer = await exits.ask(exit, caller, { ...facts, code: exitCode, message });
  if (answer.code === 0) return isHandler && verdict.error ? { ...verdict, goesOn: true } : verdict;
  const own = answer.hasFailed ? exitCode || OF_HANDLER.processing : Math.min(answer.code, HIGHEST_EXIT_CODE);
  return {
    message,
    exitCode: isHandler ? own : exitCode,
    error: verdict.error ?? `A user exit ended the run${answer.message ? `: ${answer.message}` : ''}`,
  };
}
