import {
  isTransferUtility,
  parsePredict,
  parseSyserr,
  parseSysmain,
  parseTransfer,
  parseXref,
  SYNTAX_ERROR_CODE,
  type BatchCharacters,
  type TransferUtility,
  type Utility,
} from '@stowage/commands';
import {
  ERROR_NUMBERS,
  failedCommand,
  Problem,
  resultLine,
  type DirectCommandReply,
  type ReportFormat,
  type Session,
} from '@stowage/contracts';
import { absoluteLibrary } from '@stowage/natural';
import { sendPredict } from '../dictionary/send-predict';
import { connect, mapEnvironment } from '../support/connect';
import { isDryRun } from '../support/dry-run';
import { isJson, print, warn, warnAll } from '../support/output';
import { failedTransfer, sendTransfer } from '../transfer/send';
import { Terminal } from './input';
import { askLineActions, lineActionsOf, saveDownloads } from './line-actions';
import { asksQuestions, confirm } from './prompts';

const PARSERS = { sysmain: parseSysmain, syserr: parseSyserr, xref: parseXref };

export interface SessionOptions
  extends Pick<Session, 'structure' | 'xref' | 'recat'>, Partial<BatchCharacters> {
  library: string;
  format?: ReportFormat;
  check?: boolean;
  encoding?: string;
  interactive?: boolean;
  select?: string[];
  work?: string;
  dtform?: Session['dateForm'];
  allowPaths?: boolean;
  yes?: boolean;
  data?: string;
}

/** What a command means for the ones that follow. */
export type Ending = 'next' | 'error' | 'utility' | 'job';

/** Runs direct commands, and carries their session from one to the next. */
export class Runner {
  readonly replies: DirectCommandReply[] = [];
  session: Session;

  constructor(
    private readonly options: SessionOptions,
    private readonly terminal?: Terminal,
  ) {
    const { library, structure, xref } = options;
    this.session = {
      library: library.toUpperCase(),
      structure,
      xref,
      ...this.settings,
      prompt: terminal && true,
    };
  }

  /** `line` is given where the command comes from a job. */
  async run(utility: Utility, text: string, line?: number): Promise<Ending> {
    const parsed = isTransferUtility(utility)
      ? parseTransfer(utility, text, this.session)
      : utility === 'predict'
        ? parsePredict(text, this.session.predict)
        : PARSERS[utility](text);
    const command = parsed.ok ? parsed.command : undefined;
    if (command?.command === 'end') return 'wholeJob' in command && command.wholeJob ? 'job' : 'utility';
    if (command?.command === 'logon') this.logOn(command.library);
    const showsMenu = utility === 'xref' && line === undefined;
    if (command?.command === 'logon' || (command?.command === 'menu' && !showsMenu)) return 'next';

    if (this.options.check && command && 'signature' in command)
      this.session.predict = {
        type: command.signature.subject ?? this.session.predict?.type,
        association: command.call.part,
      };
    const syntaxError = parsed.ok ? undefined : syntaxFailure(utility, parsed.error.message);
    // The server hears of a wrong command too, for its exits and DISPLAY.
    const reply = this.options.check
      ? (syntaxError ?? { exitCode: 0, report: 'The syntax is correct.' })
      : await this.send(utility, text).catch((error: Error) => syntaxError ?? failureOf(error));
    this.record(reply, line);
    if (reply.selection && !reply.selection.closed) await this.workOnList(text);
    return reply.error && !reply.goesOn ? 'error' : reply.ends ? 'utility' : 'next';
  }

  logOn(library: string): void {
    this.session.library = absoluteLibrary(library, this.session.library!);
  }

  record(given: DirectCommandReply, line?: number): void {
    const reply = given.error && line ? { ...given, error: `Line ${line}: ${given.error}` } : given;
    const { report, error, result, warnings = [], trace = [] } = reply;
    this.replies.push(reply);
    this.session = reply.session ?? this.session;
    for (const step of trace) warn(step);
    // The transfer utilities put their code into the report.
    const shown =
      error && result && result.number !== result.exitCode && (line ?? result.text !== error)
        ? resultLine(result)
        : report;
    if (shown && !isJson()) print(shown, () => [shown]);
    warnAll(warnings);
    if (error) warn(`stowage: ${error}`);
    saveDownloads(reply);
  }

  /** Ends SYSMAIN at the server. Its settings end with it; the library and XREF stay. */
  async leave(): Promise<void> {
    const { library, structure, xref, started, environment } = this.session;
    if (started)
      await connect()
        .call('runSysmain', { body: { command: 'END', session: this.session } })
        .catch(() => undefined);
    this.session = { library, structure, xref, environment, ...this.settings };
  }

  /** MAP and UNMAP. The token decides who the user is. */
  async map(alias?: string, user?: string): Promise<void> {
    if (this.options.check) return;
    mapEnvironment(alias);
    this.session = { ...this.session, environment: alias };
    const caller = user && (await connect().call('getCaller', {}));
    if (caller && caller.user.toUpperCase() !== user)
      warnAll([`the token of ${alias} signs in ${caller.user}, not ${user}.`]);
  }

  private get settings(): Session {
    const { recat, work, dtform, yes } = this.options;
    return { recat, workFile: work || undefined, dateForm: dtform, isConfirmed: yes };
  }

  /** The highest exit code wins. */
  finish(isSingle: boolean): void {
    if (isJson()) print(isSingle && this.replies.length === 1 ? this.replies[0] : this.replies, () => []);
    process.exitCode = this.replies.reduce((highest, { exitCode }) => Math.max(highest, exitCode), 0);
  }

  private async send(utility: Utility, command: string): Promise<DirectCommandReply> {
    const { session, options, terminal } = this;
    if (isTransferUtility(utility)) return this.sendTransfer(utility, command);
    if (utility === 'xref')
      return connect().call('runXref', { body: { command, session, format: options.format } });
    if (utility === 'predict') return sendPredict(command, session, options);
    if (utility === 'syserr') return connect().call('runSyserr', { body: { command, session } });
    if (options.select)
      return connect().call('runSelection', {
        body: { command, session, actions: lineActionsOf(options.select) },
      });

    const parsed = parseSysmain(command);
    const asked = parsed.ok && parsed.command.command === 'function' ? parsed.command : undefined;
    const mayAsk = terminal && !session.batch && !isDryRun() && (asked?.options.prompt ?? session.prompt);
    if (!mayAsk || !asked || asked.options.help || !asksQuestions(asked))
      return connect().call('runSysmain', { body: { command, session } });

    const preview = await connect({ dryRun: true }).call('runSysmain', { body: { command, session } });
    if (preview.error) return preview;
    this.session = { ...session, started: preview.session?.started };
    const answers = await confirm(asked, preview, terminal);
    if (!answers) return { exitCode: 0, report: 'Nothing was done.' };
    return connect().call('runSysmain', { body: { command, session: this.session, answers } });
  }

  private async sendTransfer(utility: TransferUtility, command: string): Promise<DirectCommandReply> {
    const parsed = parseTransfer(utility, command, this.session);
    const asks = parsed.ok && parsed.command.command === 'recover' && !this.session.isConfirmed;
    const answer = asks
      ? await this.terminal?.ask('This withdraws every access profile and token. Type RECOVER: ')
      : undefined;
    const session = answer?.trim() === 'RECOVER' ? { ...this.session, isConfirmed: true } : this.session;
    const reply = await sendTransfer(utility, command, session, this.options.allowPaths);
    if (!parsed.ok && !reply.result) return syntaxFailure(utility, parsed.error.message);
    return { ...reply, session: reply.session && { ...reply.session, isConfirmed: this.options.yes } };
  }

  private async workOnList(command: string): Promise<void> {
    if (
      !this.terminal ||
      this.options.select ||
      this.session.batch ||
      !this.replies.at(-1)!.selection?.rows.length
    )
      return;
    for (let wish; (wish = await askLineActions(this.terminal));) {
      const reply = await connect()
        .call('runSelection', { body: { command, session: this.session, ...wish } })
        .catch(failureOf);
      this.record(reply);
      if (reply.selection?.closed) return;
    }
  }
}

function failureOf(error: Error): DirectCommandReply {
  const isRefusal = error instanceof Problem && ['forbidden', 'unauthenticated'].includes(error.code);
  return failedCommand(isRefusal ? ERROR_NUMBERS.security : ERROR_NUMBERS.fault, error.message);
}

export function syntaxFailure(utility: Utility | undefined, message: string): DirectCommandReply {
  return utility && isTransferUtility(utility)
    ? failedTransfer(SYNTAX_ERROR_CODE, message)
    : failedCommand(ERROR_NUMBERS.syntax, message);
}
