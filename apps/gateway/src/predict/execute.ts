import { formatPredict, parsePredict } from '@stowage/commands';
import {
  keyOfRow,
  mergeTokens,
  predictReportLines,
  Problem,
  type DictionaryKey,
  type PredictCall,
  type PredictReport,
} from '@stowage/contracts';
import { commandName, groupBy, isYes, needed, upper, type Signature } from '@stowage/dictionary';
import { changeMembers, exportedMember, withImportedText } from './members';
import type { PredictContext } from './metamodel';
import { GATEWAY_FUNCTIONS } from './own-functions';

/** Runs one function where it belongs, and does what it asks of libraries and sets. */
export async function execute(
  given: PredictCall,
  signature: Signature,
  outer: PredictContext,
): Promise<PredictReport> {
  const commandText = `PREDICT ${formatPredict(commandName(outer.model, given), given.parameters)}`;
  const context = { ...outer, ...outer.with({ commandText }) };
  const call = await withImportedText(given, context);
  if (signature.area === 'maintenance') return maintain(call, signature, context);
  const own = GATEWAY_FUNCTIONS[signature.does];
  if (signature.area === 'session' && !own)
    throw new Problem(
      'invalid-request',
      `${given.verb} is a command of a session. POST /v1/commands/predict runs it`,
    );
  const report = await (own ? own(call, context) : retrieve(call, context));
  const notes = [...(await saveSets(call, report, context)), ...(await queue(call, report, context))];
  const tokens = await changeMembers(exportedMember(call, outputOf(report), context), context);
  return withTokens({ ...report, notes: [...(report.notes ?? []), ...notes] }, tokens);
}

/** What TO-PATH and TO-MEMBER get. */
export const outputOf = (report: PredictReport) =>
  report.text ?? `${predictReportLines(report).join('\n')}\n`;

const inSession = (call: PredictCall, { library, state }: PredictContext) => ({
  ...call,
  library,
  session: state,
});

const retrieve = (call: PredictCall, context: PredictContext) =>
  context.projection.call('retrieveDictionary', { body: inSession(call, context) });

function withTokens(report: PredictReport, tokens: string[]): PredictReport {
  return tokens.length > 0
    ? { ...report, consistencyToken: mergeTokens([...tokens, report.consistencyToken ?? tokens[0]!]) }
    : report;
}

const readsCode = ({ verb, type, parameters }: PredictCall) =>
  verb.endsWith('DOCUMENT') ||
  (type === 'PR' && /^(ACTIVE|UPDATE)$/i.test(parameters.SYNC ?? '')) ||
  (type === 'DD' && ['INCORPORATE', 'COMPARE'].includes(verb) && parameters.TEXT === undefined);

async function maintain(
  call: PredictCall,
  { does }: Signature,
  context: PredictContext,
): Promise<PredictReport> {
  const body = {
    ...inSession(call, context),
    survey: readsCode(call)
      ? await context.projection.call('surveyCode', { body: inSession(call, context) })
      : undefined,
    hits:
      does === 'BUILD ET'
        ? await hitsOf(needed(call, 'COMMAND') && call.parameters.COMMAND!, context)
        : undefined,
  };
  const run = (dryRun?: boolean) =>
    context.with({ dryRun }).predict.call('maintainDictionary', { body }, context.once('dictionary'));
  // The libraries go first, as they can refuse; and only once the dictionary is known to agree.
  const touchesLibraries = call.type === 'DD' ? ['GENERATE', 'PURGE'].includes(call.verb) : false;
  const preview =
    touchesLibraries || upper(call, 'TO-MEMBER') || upper(call, 'TO-LIBRARY') ? await run(true) : undefined;
  const tokens = preview
    ? await changeMembers(
        [...(preview.members ?? []), ...exportedMember(call, outputOf(preview), context)],
        context,
      )
    : [];
  const report = await run(context.caller.dryRun);
  delete report.members;
  return withTokens(report, tokens);
}

async function hitsOf(text: string, context: PredictContext): Promise<DictionaryKey[]> {
  const parsed = parsePredict(text, {}, context.model);
  if (!parsed.ok) throw new Problem('invalid-request', parsed.error.message);
  const { command } = parsed;
  if (command.command !== 'function' || !['retrieval', 'active'].includes(command.signature.area))
    throw new Problem(
      'invalid-request',
      'BUILD EXTRACT takes a retrieval command, such as LIST PROGRAM INV*',
    );
  const idle = ['SET', 'QUEUE', 'TO-PATH', 'TO-MEMBER'].find((keyword) => command.call.parameters[keyword]);
  if (idle) throw new Problem('invalid-request', `${idle} does not go with BUILD EXTRACT`);
  const { rows } = await retrieve(
    { ...command.call, verb: command.call.verb === 'DISPLAY' ? 'LIST' : command.call.verb },
    context,
  );
  return rows.filter(({ type }) => context.model[type]?.role === 'documentation').map(keyOfRow);
}

async function saveSets(
  call: PredictCall,
  { title, rows }: PredictReport,
  { predict, once }: PredictContext,
): Promise<string[]> {
  if (!isYes(call, 'SET')) return [];
  const sets = [
    ...groupBy(
      rows.filter(({ type }) => type === 'ME'),
      ({ library }) => library!,
    ),
  ].map(([library, members]) => ({
    library,
    header: title,
    entries: [
      ...new Map(members.map(({ id, facts }) => [id, { name: id, type: String(facts!.type) }])).values(),
    ],
  }));
  const { items } = await predict.call('createSets', { body: { sets } }, once('sets'));
  return items.map(
    ({ number, library, count }) => `Saved as set ${number} in ${library}, with ${count} of the members.`,
  );
}

/** SELECT puts a command for each hit into the workplan. */
async function queue(call: PredictCall, { rows }: PredictReport, context: PredictContext): Promise<string[]> {
  const verb = upper(call, 'QUEUE');
  if (!verb) return [];
  const quoted = (id: string) => `'${id.replaceAll("'", "''")}'`;
  const commands = rows
    .filter(({ level }) => level === 1)
    .map(({ type, id, file }) => `${verb} ${type} ${[id, ...(file ? [file] : [])].map(quoted).join()}`);
  const [refused] = commands
    .slice(0, 1)
    .map((command) => parsePredict(command, {}, context.model))
    .filter((parsed) => !parsed.ok);
  if (refused) throw new Problem('invalid-request', `QUEUE: ${refused.error.message}`);
  const body = inSession({ verb: 'PLAN', parameters: { ADD: commands.join('\n') } }, context);
  await context.predict.call('maintainDictionary', { body }, context.once('plan'));
  return [`Added to the workplan: ${commands.length}`];
}
