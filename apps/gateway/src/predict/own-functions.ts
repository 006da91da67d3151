import {
  entryName,
  foreignLanguage,
  Problem,
  shortTime,
  type PredictCall,
  type PredictReport,
} from '@stowage/contracts';
import {
  commandName,
  EXTERNAL_TYPES,
  languageCode,
  needed,
  needsVendor,
  upper,
  VENDOR,
  VENDOR_COMMANDS,
} from '@stowage/dictionary';
import { commandHelp, helpIndex } from './help';
import type { PredictContext } from './metamodel';

type GatewayFunction = (call: PredictCall, context: PredictContext) => Promise<PredictReport>;

const history: GatewayFunction = async (call, { projection, model }) => {
  const key = {
    type: call.type!,
    id: needed(call, 'ID'),
    file: call.type === 'EL' ? needed(call, 'FILE') : undefined,
  };
  const changes = await projection.all('listHistory', { query: { entry: entryName(key) } });
  return {
    title: commandName(model, call),
    rows: changes.map(({ time, actor, verb, command, commandId }) => ({
      level: 1,
      ...key,
      facts: { time: shortTime(time), user: actor, command: commandId },
      remark: `${verb} by ${command}`,
    })),
  };
};

const preprocess: GatewayFunction = async (call, { predict, user, once }) => {
  const [given, name, text] = [needed(call, 'LANGUAGE'), needed(call, 'MEMBER'), call.parameters.TEXT];
  const language = foreignLanguage.options.find((each) =>
    [each.toUpperCase(), languageCode({ language: each })].includes(given),
  );
  const refuse = (detail: string) => new Problem('invalid-request', detail);
  if (!language) throw refuse(`LANGUAGE: expected ${foreignLanguage.options.join(', ').toUpperCase()}`);
  if (text === undefined) throw refuse('PREPROCESS needs the source: FROM-PATH, FROM-MEMBER or TEXT');
  if ((upper(call, 'USER') ?? user.toUpperCase()) !== user.toUpperCase())
    throw refuse(`USER: XRef data is recorded under the caller, ${user}`);
  const body = { library: upper(call, 'LIBRARY'), programs: [{ path: `${name}.source`, language, text }] };
  const { items, consistencyToken } = await predict.call('scanPrograms', { body }, once('scan'));
  const rows = items.map(({ name: id, library, status, cause, diagnostics }) => ({
    level: 1,
    type: 'ME',
    id,
    library,
    facts: { diagnostics },
    remark: cause ?? status,
  }));
  return { title: 'PREPROCESS', rows, hasFindings: items.some(({ cause }) => cause), consistencyToken };
};

/** The functions that no one service has. */
export const GATEWAY_FUNCTIONS: Record<string, GatewayFunction> = {
  HISTORY: history,
  PREPROCESS: preprocess,
  '?': commandHelp,
  '??': (_, { model }) => Promise.resolve(helpIndex(model)),
  [VENDOR]: (call, { model }) =>
    Promise.reject(
      needsVendor(
        commandName(model, call),
        VENDOR_COMMANDS[`${call.verb} ${call.type ?? ''}`.trim()] ?? EXTERNAL_TYPES[call.type!]!.needs!,
      ),
    ),
};
