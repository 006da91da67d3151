import {
  ERROR_NUMBERS,
  Problem,
  wrapped,
  type Metamodel,
  type PredictCall,
  type PredictReport,
} from '@stowage/contracts';
import { commandName, groupBy, keywordsOf, signaturesOf, spellingsOf, upper } from '@stowage/dictionary';
import { SYSTEM_MESSAGES } from '@stowage/natural';
import type { PredictContext } from './metamodel';

const DICTIONARY_MESSAGES: Record<number, string> = {
  [ERROR_NUMBERS.syntax]: 'The command could not be read. The message names the word, and what was expected.',
  [ERROR_NUMBERS.security]:
    'The caller lacks a right. Changes need "dictionary"; types, models and defaults need "admin".',
  [ERROR_NUMBERS.processing]: 'The function was refused, and nothing was changed.',
  [ERROR_NUMBERS.fault]: 'A service failed, or could not be reached. The command can be tried again.',
};

export function helpIndex(model: Metamodel): PredictReport {
  const lines = [...groupBy(signaturesOf(model), ({ verb }) => verb)].sort().flatMap(([verb, forms]) => {
    const types = [...new Set(forms.flatMap(({ type }) => type ?? []))];
    const ofAll = types.includes('KY') && types.includes('NW') && types.includes('PY');
    const named = (ofAll ? types.filter((type) => model[type]?.role !== 'documentation') : types).map(
      (type) => spellingsOf(model, type)[0]!,
    );
    const [first = '', ...rest] = wrapped([...(ofAll ? ['<any type>'] : []), ...named], ' '.repeat(14));
    return [`${verb.padEnd(14)}${first.trim()}`.trimEnd(), ...rest];
  });
  return { title: 'Commands. "? VERB TYPE" shows the parameters of one', rows: [], text: lines.join('\n') };
}

export async function commandHelp(
  call: PredictCall,
  { model, messages, state }: PredictContext,
): Promise<PredictReport> {
  const [topic, detail = state.type] = [upper(call, 'TOPIC'), upper(call, 'NUMBER')];
  if (!topic) return helpIndex(model);
  if (/^\d{1,4}$/.test(topic)) {
    const [message] = await messages.all('listMessages', {
      params: { library: SYSTEM_MESSAGES },
      query: { from: Number(topic), to: Number(topic) },
    });
    if (!message) throw new Problem('not-found', `No system message ${topic} has been loaded`);
    return {
      title: `NAT${topic.padStart(4, '0')}`,
      rows: [],
      text: [message.short, message.long].filter(Boolean).join('\n'),
    };
  }
  if (topic === 'DIC') {
    const text = DICTIONARY_MESSAGES[Number(detail)];
    if (!text)
      throw new Problem(
        'not-found',
        `The dictionary has the messages ${Object.keys(DICTIONARY_MESSAGES).join(', ')}`,
      );
    return { title: `DIC${detail}`, rows: [], text };
  }
  const forms = signaturesOf(model).filter(({ verb }) => verb.startsWith(topic));
  const ofType = forms.filter(
    ({ type }) => detail && type && spellingsOf(model, type).some((spelling) => spelling.startsWith(detail)),
  );
  if (forms.length === 0) throw new Problem('not-found', `No command starts with ${topic}. "??" lists them`);
  const lines = (ofType.length > 0 ? ofType : forms).flatMap((form) => [
    `${commandName(model, form)} ${form.positions.join()}`.trimEnd(),
    ...wrapped(
      keywordsOf(form)
        .filter((keyword) => !form.positions.includes(keyword))
        .map((keyword) => `${keyword}=`),
      '    ',
    ),
  ]);
  return { title: 'Parameters by position, then keywords', rows: [], text: lines.join('\n') };
}
