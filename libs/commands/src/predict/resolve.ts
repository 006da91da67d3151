import type { Metamodel, PredictSession } from '@stowage/contracts';
import { signaturesOf, spellingsOf, type Signature } from '@stowage/dictionary';
import { oneOf, refuse, SyntaxProblem } from '../syntax/parsed';
import type { Word } from '../syntax/word';
import type { Item } from './scan';

const MAX_NAMED = 12;

/** The choices that a word names: exactly, or else by the start of a spelling. */
export function matching(word: Word, choices: string[], spellings = (choice: string) => [choice]): string[] {
  const exact = choices.filter((choice) => spellings(choice).includes(word.upper));
  return exact.length > 0
    ? exact
    : choices.filter((choice) => spellings(choice).some((spelling) => spelling.startsWith(word.upper)));
}

export const ambiguous = (word: Word, candidates: string[]): never =>
  refuse(word, `it is ambiguous, and could be ${oneOf(candidates.toSorted())}`);

export const listed = (choices: string[]) =>
  choices.length > MAX_NAMED ? `${choices.slice(0, MAX_NAMED).join(', ')} or another` : oneOf(choices);

const distinct = (forms: Signature[], place: 'verb' | 'type' | 'part') => [
  ...new Set(forms.flatMap((form) => form[place] ?? [])),
];

const bareWord = (item?: Item) => (item && !item.keyword && !item.value?.quoted ? item.value : undefined);

function takeWord(items: Item[]): Item | undefined {
  const item = items.shift();
  if (item?.isApart) items.unshift({ endsInComma: true, isApart: false });
  return item;
}

export const verbsOf = (word: Word, model: Metamodel) =>
  matching(word, distinct(signaturesOf(model), 'verb'));

/** Takes the verb, the type and the part off the items. What is left out comes from the session. */
export function resolveForm(items: Item[], model: Metamodel, session: PredictSession): Signature {
  const verb = bareWord(takeWord(items));
  if (!verb)
    throw new SyntaxProblem({
      message: 'Expected a command, such as LIST PROGRAM. "??" lists them.',
      column: 1,
    });
  const verbs = verbsOf(verb, model);
  if (verbs.length === 0) refuse(verb, 'expected a command, such as LIST or ADD; "??" lists them');
  let forms = signaturesOf(model).filter((form) => verbs.includes(form.verb));
  const spellings = (code: string) => spellingsOf(model, code);

  function narrow(place: 'type' | 'part', byDefault: string | undefined): void {
    const [choices, word] = [distinct(forms, place), bareWord(items[0])];
    const isSpeltOut = (choice: string) => spellings(choice).includes(word!.upper);
    const named = word
      ? matching(word, choices, spellings).filter(
          (choice) => !items[0]!.endsInComma || items[0]!.isApart || isSpeltOut(choice),
        )
      : [];
    if (named.length > 1)
      ambiguous(
        word!,
        named.map((choice) => spellings(choice)[0]!),
      );
    if (named.length === 1) takeWord(items);
    // A type that the verb does not take must not pass for an ID.
    const isOtherType =
      place === 'type' &&
      word &&
      named.length === 0 &&
      Object.values(model).some((type) => type.word === word.upper);
    const chosen =
      named[0] ?? (forms.some((form) => !form[place]) ? undefined : isOtherType ? '' : (byDefault ?? ''));
    const left = forms.filter((form) => form[place] === chosen);
    if (left.length === 0 && place === 'type' && verbs.length > 1) ambiguous(verb!, verbs);
    const expected = `${place === 'type' ? 'a type' : 'one of'}: ${listed(choices.map((choice) => spellings(choice)[0]!))}`;
    if (left.length === 0)
      refuse(word ?? verb!, word ? `expected ${expected}` : `expected, after it, ${expected}`);
    forms = left;
  }
  // Where an abbreviation could be a verb without a type, the current type cannot tell them apart.
  if (verbs.length > 1 && !bareWord(items[0]) && forms.some(({ type }) => !type)) ambiguous(verb, verbs);
  narrow('type', session.type);
  if (distinct(forms, 'verb').length > 1) ambiguous(verb, distinct(forms, 'verb'));
  narrow('part', session.association);
  return forms[0]!;
}
