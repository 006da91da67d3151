import { formatSysmain, type SysmainCommand, type SysmainFunctionCommand } from '@stowage/commands';
import {
  counted,
  libraryName,
  Problem,
  resultLine,
  unlessNotFound,
  type DirectCommandReply,
} from '@stowage/contracts';
import { absoluteLibrary } from '@stowage/natural';
import { reportHeader, unsupported, type Context } from '../direct/context';
import { runXrefSetting } from '../direct/xref-setting';
import { selectionOf } from '../selection/selection';
import { change } from './change';
import { assignFile } from './files';
import { list } from './list';
import { place } from './place';
import { isListing, type Answers, type Execution, type PlacedCommand } from './placed-command';
import { runSpecial } from './specials';

export async function runSysmain(
  command: SysmainCommand,
  context: Context,
  answers: Answers,
): Promise<DirectCommandReply> {
  switch (command.command) {
    case 'function':
      return runFunction(command, context, (placed, inPlace) => execute({ ...placed, answers }, inPlace));
    case 'special':
      return runSpecial(command.name, context);
    case 'set-file':
      return assignFile(command, context);
    case 'xref-setting':
      return runXrefSetting(command, context);
    case 'logon':
      return {
        exitCode: 0,
        report: '',
        session: { ...context.session, library: absoluteLibrary(command.library, context.library) },
      };
    case 'menu':
      return { exitCode: 0, report: '' };
    case 'end':
      return { exitCode: 0, report: '', ends: true };
    case 'system':
      throw unsupported(`The system command ${command.name}`);
  }
}

function execute(command: PlacedCommand, context: Context): Promise<Execution> {
  if (command.options.help) return selectionOf(command, context, { actions: [] });
  return isListing(command) ? list(command, context) : change(command, context);
}

/** Places a function, runs it, and writes the batch report. */
export async function runFunction(
  command: SysmainFunctionCommand,
  outer: Context,
  run: (placed: PlacedCommand, context: Context) => Promise<Execution>,
): Promise<DirectCommandReply> {
  const { session, caller, exits } = outer;
  const startedAt = performance.now();
  const trace: string[] = [];
  const note = (step: string) =>
    trace.push(`${String(Math.round(performance.now() - startedAt)).padStart(6)} ms  ${step}`);

  if (command.cut === 'in-word' && ['DELETE', 'MOVE', 'RENAME'].includes(command.function)) {
    throw new Problem(
      'invalid-request',
      `A period inside a word would cut the command short, to "${formatSysmain(command)}". Put that word in quotes`,
    );
  }
  await exits.require('command', caller, { command: formatSysmain(command), library: outer.library });
  const { placed, context } = await place(command, outer);
  note(`Source ${placed.source.path ?? placed.from}${placed.target ? `, target ${placed.to}` : ''}`);
  const members = await setMembers(placed, context);
  if (members) note(`The set has ${counted(members.length, 'member')}`);
  const { lines, warnings = [], ...reply } = await run({ ...placed, members }, context);
  for (const { name, status } of reply.outcomes ?? []) note(`${name} ${status}`);
  note(resultLine(reply.result));

  const title = `${command.function[0]}${command.function.slice(1).toLowerCase()} Function${caller.dryRun ? ', Dry Run' : ''}`;
  const report =
    session.batch === false
      ? [
          ...(isListing(placed) || reply.selection
            ? lines
            : lines.filter((line) => line.includes(' rejected: '))),
          resultLine(reply.result),
        ]
      : [
          ...reportHeader('NATURAL SYSMAIN UTILITY', outer.user, title),
          formatSysmain(placed),
          ...lines,
          resultLine(reply.result),
        ];
  const allWarnings = [
    ...(command.cut ? ['A period ends the command: the text after it was dropped.'] : []),
    ...idleItemsOf(command).map((item) => `${item} has no effect on ${command.function}.`),
    ...warnings,
  ];
  return {
    exitCode: reply.result.exitCode,
    report: report.join('\n'),
    ...reply,
    warnings: allWarnings.length > 0 ? allWarnings : undefined,
    trace: (command.options.monitor ?? session.monitor) ? trace : undefined,
  };
}

/** SYSMAIN takes these with any function, so old jobs have them. */
function idleItemsOf(command: SysmainFunctionCommand): string[] {
  const { replace, extend, xref = 'N' } = command.options;
  const isIdle = {
    REPLACE: replace && !command.target && command.function !== 'RENAME',
    EXTEND: extend && !isListing(command),
    XREF: xref !== 'N' && (isListing(command) || command.function === 'IMPORT'),
  };
  return Object.entries(isIdle).flatMap(([item, idle]) => (idle ? item : []));
}

/** A set that does not exist has no members, which ends the function with "nothing found". */
async function setMembers(
  { options, from, to, function: action }: PlacedCommand,
  { predict, library: current }: Context,
): Promise<string[] | undefined> {
  if (!options.setNumber) return undefined;
  const own = libraryName.safeParse(action === 'IMPORT' ? to : from).data ?? current;
  const library = options.setLibrary ? absoluteLibrary(options.setLibrary, own) : own;
  const set = await predict
    .call('getSet', { params: { library, number: options.setNumber }, query: { owner: options.setUser } })
    .catch(unlessNotFound);
  return set?.entries.map(({ name }) => name) ?? [];
}
