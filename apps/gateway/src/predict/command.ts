import { parsePredict } from '@stowage/commands';
import {
  csvLines,
  predictReportLines,
  Problem,
  resultOf,
  type DirectCommandReply,
  type InputOf,
  type PredictCall,
  type PredictReport,
  type PredictSession,
} from '@stowage/contracts';
import { needed, upper, type Signature } from '@stowage/dictionary';
import { absoluteLibrary } from '@stowage/natural';
import { outcomeOf } from '../direct/outcome';
import { execute, outputOf } from './execute';
import { stateAfter, withHotObjects } from './hot-objects';
import type { PredictContext } from './metamodel';

type Request = Pick<InputOf<'runPredict'>['body'], 'command' | 'text' | 'format'>;

const FINDINGS_EXIT_CODE = resultOf({ processed: 1, rejected: 1 }).exitCode;

export function runPredict(request: Request, context: PredictContext): Promise<DirectCommandReply> {
  const { session, state, model } = context;
  return outcomeOf(parsePredict(request.command, state, model), async (command) => {
    if (command.command === 'end') return { exitCode: 0, report: '', ends: true };
    if (command.command === 'logon')
      return {
        exitCode: 0,
        report: '',
        session: { ...session, library: absoluteLibrary(command.library, context.library) },
      };
    const { signature } = command;
    if (signature.does === 'NEXT') return runNext(command.call, request, context);
    const moved = await moveInSession(command.call, signature, context);
    if (moved) return { exitCode: 0, report: moved.says, session: { ...session, predict: moved.state } };

    const call = withGivenFile(withHotObjects(command.call, signature, state), request.text);
    const report = await execute(call, signature, context);
    if (signature.area === 'retrieval' && call.parameters.ID !== command.call.parameters.ID)
      report.notes?.push(`The ID is the last one used, ${call.parameters.ID}. * selects all.`);
    const file = call.parameters['TO-PATH'];
    return {
      exitCode: report.hasFindings ? FINDINGS_EXIT_CODE : 0,
      report: file
        ? [...(report.notes ?? []), `The output is for ${file}.`].join('\n')
        : linesOf(report, request.format).join('\n'),
      dictionary: report,
      reportFiles: file ? [{ name: file, append: false, text: outputOf(report) }] : undefined,
      ...{
        warnings: report.warnings,
        commandId: report.commandId,
        consistencyToken: report.consistencyToken,
      },
      session: { ...session, predict: { ...stateAfter(call, signature, state), last: request.command } },
    };
  });
}

function withGivenFile(call: PredictCall, text: string | undefined): PredictCall {
  const path = call.parameters['FROM-PATH'];
  if (path && (text === undefined || call.parameters.TEXT !== undefined))
    throw new Problem(
      'invalid-request',
      `FROM-PATH: the client sends the content of ${path} as "text", in the place of TEXT`,
    );
  if (!path && text !== undefined) throw new Problem('invalid-request', 'body.text goes with FROM-PATH');
  return path ? { ...call, parameters: { ...call.parameters, TEXT: text! } } : call;
}

function linesOf(report: PredictReport, format: Request['format']): string[] {
  if (format === 'text') return predictReportLines(report);
  const rows = report.rows.map(({ facts = {}, lines = [], ...row }) => ({
    ...row,
    facts: Object.entries(facts).map((fact) => fact.join('=')),
    lines: lines.join('\n'),
  }));
  return csvLines(
    ['level', 'type', 'id', 'file', 'library', 'label', 'flags', 'facts', 'remark', 'lines'],
    rows,
  );
}

async function moveInSession(
  call: PredictCall,
  { does }: Signature,
  { state, predict }: PredictContext,
): Promise<{ state: PredictSession; says: string } | undefined> {
  if (does === 'SET VM') {
    const { id } = await predict.call('getDictionaryObject', {
      params: { type: 'VM', id: needed(call, 'ID') },
    });
    return { state: { ...state, virtualMachine: id }, says: `New databases belong to ${id}.` };
  }
  const moves: Record<string, [PredictSession, string]> = {
    ENTER: [
      { ...state, type: call.type ?? state.type },
      `The current type is ${call.type ?? state.type ?? 'not set'}.`,
    ],
    MAIN: [{ ...state, type: undefined }, ''],
    MENU: [{}, ''],
    RESETHOT: [{ ...state, hot: undefined, association: undefined }, ''],
    LAST: [state, state.last ?? 'No command has run.'],
    COORDINATOR: [{ ...state, inStaging: true }, 'Commands now work on staging. BACK returns.'],
    BACK: [{ ...state, inStaging: undefined }, ''],
  };
  return moves[does] && { state: moves[does][0], says: moves[does][1] };
}

/** An entry leaves the workplan once it has run. */
async function runNext(
  call: PredictCall,
  request: Request,
  context: PredictContext,
): Promise<DirectCommandReply> {
  const which = upper(call, 'WHICH');
  if (which && which !== '-')
    throw new Problem('invalid-request', 'Expected NEXT, or NEXT - for the last entry');
  const plan = (parameters: PredictCall['parameters'], step: string) =>
    context.predict.call('maintainDictionary', { body: { verb: 'PLAN', parameters } }, context.once(step));
  const command = (await plan({}, 'read plan')).rows.at(which ? -1 : 0)?.remark;
  if (!command) throw new Problem('not-found', 'The workplan is empty');
  const parsed = parsePredict(command, context.state, context.model);
  if (parsed.ok && parsed.command.command === 'function' && parsed.command.signature.does === 'NEXT')
    throw new Problem(
      'invalid-request',
      'The workplan holds NEXT, which would never end. PLAN DONE=NEXT removes it',
    );
  const reply = await runPredict({ ...request, command }, context);
  if (!reply.error) await plan({ DONE: command }, 'shorten plan');
  return reply;
}
