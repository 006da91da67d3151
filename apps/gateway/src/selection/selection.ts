import { formatSysmain } from '@stowage/commands';
import {
  closingOf,
  mergeTokens,
  messageName,
  Problem,
  resultOf,
  sumCounters,
  textTable,
  type InputOf,
  type SelectionRow,
} from '@stowage/contracts';
import { matchesPattern, OBJECT_TYPES, parseNamePattern, type ObjectType } from '@stowage/natural';
import { isDeepStrictEqual } from 'node:util';
import type { Context } from '../direct/context';
import { change } from '../sysmain/change';
import { listsLibraries } from '../sysmain/list-rules';
import { isLibraryRange, isListing, type Execution, type PlacedCommand } from '../sysmain/placed-command';
import { libraryList } from './library-lines';
import { NOT_FOUND, type Line, type List } from './line';
import { messageList } from './message-lines';
import { importList, objectList } from './object-lines';

type Request = Pick<InputOf<'runSelection'>['body'], 'actions' | 'repositionTo'>;

/** Shows a function's selection list, after running the line actions: the read-only ones first, each kind in name order. */
export async function selectionOf(
  given: PlacedCommand,
  context: Context,
  { actions, repositionTo }: Request,
): Promise<Execution> {
  const command = { ...given, options: { ...given.options, help: undefined } };
  const { lines: all, readOnly, maintenance } = await listOf(command, context);
  const offered = { ...(isListing(command) ? {} : maintenance), ...readOnly };
  const lines = all.filter(positionFilter(command, repositionTo));
  const chosen = choose(lines, actions, offered);

  for (const { line, action, confirm } of chosen.filter((each) => each.action in readOnly)) {
    const { output = [], ...shown } = await line.show[action]!(confirm);
    Object.assign(line.row, shown, output.length > 0 && { output: [...(line.row.output ?? []), ...output] });
  }
  const changes = chosen.filter(({ action }) => !(action in readOnly));
  const executions = await maintain(command, changes, context);

  const rows = lines.map(({ row }) => row);
  const outcomes = executions.flatMap(
    (each): { rejected: boolean }[] => each.outcomes ?? each.messageOutcomes ?? [],
  );
  const absent = changes.filter(({ line }) => line.row.status === NOT_FOUND.status).length;
  return {
    selection: { command: formatSysmain(command), actions: offered, rows, closed: changes.length > 0 },
    ...(changes.length > 0
      ? closingOf(outcomes, absent)
      : { result: resultOf({ processed: rows.length, rejected: 0 }) }),
    ...(executions[0] && {
      commandId: executions[0].commandId,
      counters: sumCounters(
        Object.keys(executions[0].counters!),
        executions.map(({ counters }) => counters!),
      ),
      warnings: [...new Set(executions.flatMap(({ warnings = [] }) => warnings))],
      consistencyToken: mergeTokens(executions.flatMap(({ consistencyToken }) => consistencyToken ?? [])),
    }),
    lines: selectionLines(rows, actions.length > 0 ? undefined : offered, isLibraryRange(command.from)),
  };
}

function listOf(command: PlacedCommand, context: Context): Promise<List> {
  if (command.kind === 'error') return messageList(command, context);
  if (command.function === 'IMPORT') return importList(command, context);
  return listsLibraries(command) ? libraryList(command, context) : objectList(command, context);
}

function positionFilter(command: PlacedCommand, start?: string): (line: Line) => boolean {
  if (start === undefined) return () => true;
  const pattern = parseNamePattern(start);
  if (pattern.kind !== 'exact' && !isListing(command))
    throw new Problem(
      'invalid-request',
      `Only LIST and FIND can be repositioned to a range such as ${start}`,
    );
  return ({ row: { name, type } }) => {
    if (pattern.kind !== 'exact') return matchesPattern(name, pattern);
    return type === 'message' ? parseInt(name) >= parseInt(start) : name >= start;
  };
}

interface Choice {
  line: Line;
  action: string;
  confirm?: string;
}

/** Any fault refuses all the actions. */
function choose(lines: Line[], actions: Request['actions'], offered: Record<string, string>): Choice[] {
  const byName = new Map<string, Line[]>();
  for (const line of lines)
    byName.set(line.row.name.toUpperCase(), [...(byName.get(line.row.name.toUpperCase()) ?? []), line]);
  const order = new Map(lines.map((line, index) => [line, index]));
  return actions
    .flatMap(({ name, type, action, confirm }) => {
      if (!(action in offered))
        throw new Problem(
          'invalid-request',
          `${name}: the action ${action} is not one of ${Object.keys(offered).join(', ')}`,
        );
      const named = (byName.get(name.toUpperCase().replace(/^0+(?=\d+\/)/, '')) ?? []).filter(
        ({ row }) => (type ?? row.type) === row.type,
      );
      if (named.length === 0) throw new Problem('invalid-request', `The list has no row ${name}`);
      // Of several rows with the name, a maintenance action means those that it fits.
      const fitting = named.filter((line) => !(action in line.show) && line.narrow?.(action));
      return (fitting.length > 0 ? fitting : named).map((line) => ({ line, action, confirm }));
    })
    .sort((one, other) => order.get(one.line)! - order.get(other.line)!);
}

/** Adjacent rows with one action and type go as one request. */
async function maintain(command: PlacedCommand, choices: Choice[], context: Context): Promise<Execution[]> {
  const runs: { narrowing: Partial<PlacedCommand>; lines: Line[] }[] = [];
  for (const { line, action } of choices) {
    const narrowing = line.narrow!(action);
    line.row.status = NOT_FOUND.status;
    if (!narrowing) continue;
    if (isDeepStrictEqual(runs.at(-1)?.narrowing, narrowing)) runs.at(-1)!.lines.push(line);
    else runs.push({ narrowing, lines: [line] });
  }
  if (
    (context.config.recat || context.session.recat) &&
    runs.some(({ narrowing }) => narrowing.forms === 'cataloged')
  ) {
    throw new Problem('invalid-request', 'Invalid request with dynamic recatalog');
  }

  const executions: Execution[] = [];
  for (const { narrowing, lines } of runs) {
    const execution = await change(
      { ...command, ...narrowing, answers: { only: lines.map(({ row }) => row.name) } },
      context,
    );
    const statuses = new Map([
      ...(execution.outcomes ?? []).map(({ name, status }) => [name, status] as const),
      ...(execution.messageOutcomes ?? []).map((outcome) => [messageName(outcome), outcome.status] as const),
    ]);
    for (const { row } of lines) row.status = statuses.get(row.name) ?? row.status;
    executions.push(execution);
  }
  return executions;
}

function selectionLines(
  rows: SelectionRow[],
  legend: Record<string, string> | undefined,
  withLibrary: boolean,
): string[] {
  const shown = legend ? rows : rows.filter(({ status }) => status);
  const labelOf = (type: string) => (type in OBJECT_TYPES ? OBJECT_TYPES[type as ObjectType].label : type);
  const cells = shown.map(({ name, type, forms, status = '', library = '' }) => [
    name,
    labelOf(type),
    forms,
    ...(withLibrary ? [library] : []),
    status,
  ]);
  const [heading, ...table] = textTable([
    ['Name', 'Type', 'S/C', ...(withLibrary ? [''] : []), 'Status'],
    ...cells,
  ]);
  return [
    ...(shown.length > 0 ? [heading!] : []),
    ...table.flatMap((line, index) => [line, ...(shown[index]!.output ?? []).map((text) => `    ${text}`)]),
    ...(legend && shown.length > 0
      ? [
          'Actions:',
          ...textTable(Object.entries(legend).map(([action, meaning]) => [`  ${action}`, meaning])),
        ]
      : []),
  ];
}
