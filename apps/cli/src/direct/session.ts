import { CommandLines, isTransferUtility, parseJobStep, type Utility } from '@stowage/commands';
import { ERROR_NUMBERS, failedCommand } from '@stowage/contracts';
import { warn, warnAll } from '../support/output';
import { commandsOf, linesOf, readJob, Terminal, withParameterLines, type Typed } from './input';
import { Runner, syntaxFailure, type Ending, type SessionOptions } from './runner';

function joinerFor(options: SessionOptions): CommandLines {
  const joiner = new CommandLines();
  joiner.use(options);
  return joiner;
}

/** Runs one utility until its input ends. In batch an error ends it. */
export async function runSession(utility: Utility, argument: string, options: SessionOptions): Promise<void> {
  if (options.select && !argument) throw new Error('--select goes with one command, given as the argument');
  const terminal = options.interactive || process.stdin.isTTY ? new Terminal() : undefined;
  const runner = new Runner(options, terminal);
  const isTyped = terminal && !argument;
  const prompt = () => `${utility.toUpperCase()} ${runner.session.library}> `;
  const lines = isTyped
    ? terminal.lines(prompt)
    : argument
      ? linesOf(argument)
      : await readJob(undefined, options.encoding);
  try {
    for await (const { text, line } of withParameterLines(
      commandsOf(lines, joinerFor(options)),
      () => utility === 'predict' && !isTyped,
    )) {
      const ending = await runner.run(utility, text, isTyped || argument ? undefined : line);
      if (ending !== 'next' && !(ending === 'error' && isTyped)) break;
    }
  } catch (error) {
    runner.record(syntaxFailure(utility, (error as Error).message));
  } finally {
    terminal?.close();
  }
  await runner.leave();
  runner.finish(Boolean(argument));
}

/** Runs a job. An error ends its utility, whose other commands are passed over; outside a utility it ends the job. */
export async function runJob(file: string, options: SessionOptions): Promise<void> {
  const [runner, joiner, lines] = [
    new Runner(options),
    joinerFor(options),
    await readJob(file, options.encoding),
  ];
  if (lines.every((line) => /^\s*(?:\/?\*|$)/.test(line))) warn('Warning: the job holds no command.');
  let open: { utility: Utility; hasFailed: boolean } | undefined;
  const read = (input: string[]) =>
    withParameterLines(commandsOf(input, joiner), () => open?.utility === 'predict');
  const data = options.data && read(await readJob(options.data, options.encoding));

  async function inUtility(
    { text, line }: Typed,
    { utility, hasFailed }: NonNullable<typeof open>,
  ): Promise<Ending> {
    const runs =
      !hasFailed ||
      /^(\.|END|QUIT|(\/\/)?FIN)$/i.test(text) ||
      (isTransferUtility(utility) && /^(STOP|EXIT|BYE)$/i.test(text));
    if (!runs) warn(`Line ${line} was not run, as ${utility.toUpperCase()} has ended.`);
    const ending = runs ? await runner.run(utility, text, line) : 'error';
    // Later steps would work in the wrong library.
    return ending === 'error' && !options.check && /^(\/\/\s*)?LOGON\b/i.test(text) ? 'job' : ending;
  }

  async function inJob({ text, line }: Typed): Promise<Ending> {
    const parsed = parseJobStep(text);
    if (!parsed.ok) {
      runner.record(failedCommand(ERROR_NUMBERS.syntax, parsed.error.message), line);
      return 'job';
    }
    const { command: step } = parsed;
    if (step.step === 'logon') runner.logOn(step.library);
    if (step.step === 'globals') joiner.use(step.characters);
    if (step.step === 'map') await runner.map(step.alias, step.user);
    if (step.step !== 'utility') return step.step === 'end' ? 'job' : 'next';
    if (step.command)
      return (await runner.run(step.utility, step.command, line)) === 'job' ? 'job' : 'utility';
    open = { utility: step.utility, hasFailed: false };
    return 'next';
  }

  try {
    const job = read(lines);
    for (;;) {
      const next = await (open && data ? data : job).next();
      if (next.done && !(open && data)) break;
      // The end of the data ends a utility, and so does a step that only the job knows.
      if (open && (next.done || /^(UNMAP|MAP\s+ENV\S+.*)$/i.test(next.value.text))) {
        open = undefined;
        await runner.leave();
      }
      if (next.done) continue;
      const typed = next.value;
      const ending = await (open ? inUtility(typed, open) : inJob(typed));
      if (ending === 'job') break;
      // A check goes on, to name every fault at once.
      if (ending === 'error' && open && !options.check) open.hasFailed = true;
      if (ending !== 'utility') continue;
      open = undefined;
      await runner.leave();
    }
  } catch (error) {
    runner.record(syntaxFailure(open?.utility, (error as Error).message));
  }
  if (runner.replies.length === 0) warnAll(['the job holds no command.']);
  await runner.leave();
  runner.finish(false);
}
