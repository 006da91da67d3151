import type { Metamodel, Parameters, PredictCall, PredictSession } from '@stowage/contracts';
import { BUILT_IN, keywordsOf, UNUSED_POSITION, VENDOR, type Signature } from '@stowage/dictionary';
import { libraryNameProblem } from '@stowage/natural';
import { parsed, refuse, type Parsed } from '../syntax/parsed';
import { wordAt } from '../syntax/word';
import { ambiguous, listed, matching, resolveForm, verbsOf } from './resolve';
import { scanItems, type Item } from './scan';

export type PredictCommand =
  | { command: 'end'; wholeJob: boolean }
  | { command: 'logon'; library: string }
  | { command: 'function'; call: PredictCall; signature: Signature };

const SECRETS = ['PSW', 'CIPHER', 'PASSWORD'];

export function parsePredict(
  text: string,
  session: PredictSession = {},
  model: Metamodel = BUILT_IN,
): Parsed<PredictCommand> {
  return parsed<PredictCommand>(text, () => {
    if (text.trim() === '.') return { command: 'end', wholeJob: false };
    const items = scanItems(text);
    const signature = resolveForm(items, model, session);
    const { verb, type, part, does } = signature;
    const retrieval = does === 'BUILD ET' ? takeRetrieval(text, items, model) : {};
    const parameters = does === VENDOR ? {} : { ...readParameters(items, signature), ...retrieval };
    if (['END', 'FIN', 'LOGOFF'].includes(does)) return { command: 'end', wholeJob: does !== 'END' };
    if (does !== 'LOGON') return { command: 'function', call: { verb, type, part, parameters }, signature };
    const library = parameters.LIBRARY?.toUpperCase() ?? '';
    const problem = libraryNameProblem(library);
    return problem
      ? refuse(wordAt(library || verb, 0), `expected a library name; ${problem}`)
      : { command: 'logon', library };
  });
}

/** What follows the ID of BUILD EXTRACT and its keywords is a command of its own. */
function takeRetrieval(text: string, items: Item[], model: Metamodel): Parameters {
  const start = items.findIndex(
    ({ keyword, value, endsInComma }, index) =>
      index > 0 && !keyword && value && !endsInComma && verbsOf(value, model).length > 0,
  );
  return start < 0 ? {} : { COMMAND: text.slice(items.splice(start)[0]!.value!.column - 1) };
}

function readParameters(items: Item[], signature: Signature): Parameters {
  const { positions } = signature;
  const parameters: Parameters = {};
  // Of the next bare value. After a keyword that has no position, there is none.
  let position = 0;
  for (const { keyword: word, value } of items) {
    const named = word && matching(word, keywordsOf(signature));
    if (named && named.length > 1) ambiguous(word, named);
    if (named?.length === 0)
      refuse(
        word!,
        keywordsOf(signature).length > 0
          ? `expected a keyword: ${listed(keywordsOf(signature))}`
          : 'the command takes no parameters',
      );
    const keyword = named?.[0] ?? positions[position];
    position = named ? positions.indexOf(keyword!) + 1 || Infinity : position + 1;
    if (!word && !value) continue;
    const shown = {
      ...(word ?? value!),
      secret: !word && SECRETS.some((secret) => positions.includes(secret)),
    };
    if (!keyword)
      refuse(
        shown,
        position === Infinity || positions.length === 0
          ? 'expected KEYWORD=value here'
          : `the command has only ${positions.length} positions`,
      );
    if (keyword === UNUSED_POSITION) refuse(shown, `this function has no use for position ${position}`);
    if (keyword in parameters) refuse(shown, `${keyword} is given twice`);
    parameters[keyword] = value?.text ?? '';
  }
  return parameters;
}

/** In batch, such a line holds the parameters of the command before it. */
export function isParameterLine(text: string): boolean {
  const [, first, next] = /^([^\s,=]*)\s*(.?)/.exec(text)!;
  return (
    /[,=]/.test(next!) || (next === '' && first !== '.' && verbsOf(wordAt(first!, 0), BUILT_IN).length === 0)
  );
}

/** For the history. Secrets and long texts are left out. */
export function formatPredict(name: string, parameters: Parameters): string {
  const written = (value: string) =>
    /^[^\s,='"()]*$/.test(value) ? value : `'${value.replaceAll("'", "''")}'`;
  const pairs = Object.entries(parameters)
    .filter(([keyword, value]) => !SECRETS.includes(keyword) && keyword !== 'EXPECTED' && value.length <= 200)
    .map(
      ([keyword, value]) =>
        `${keyword}=${value.includes('\n') ? `(${value.split('\n').map(written).join()})` : written(value)}`,
    );
  return `${name} ${pairs.join()}`.trim().replace(/ ID=(?=[^,])/, ' ');
}
