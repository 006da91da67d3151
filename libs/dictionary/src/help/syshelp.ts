import type { DictionaryObject, HelpReply, HelpRequest } from '@stowage/contracts';
import { synonymsOf } from '../retrieval/selection';
import { valuesOf } from '../rules/generate';
import type { Dictionary } from '../store/dictionary';
import { bestHit, ProgramIndex } from '../store/pointers';
import { linesOf, textOf } from '../store/values';

const PAGES = { abstract: { lines: 8, width: 30 }, description: { lines: 3, width: 80 } };
const DEFAULT_FILE = 'MISCELLANEOUS';

type Kind = keyof typeof PAGES;

/** For each subject, the INFTYPE of its abstract and that of its description. */
const SUBJECTS: Record<string, string> = {
  EL: 'CE',
  VE: 'VW',
  PR: 'PQ',
  DA: 'BD',
  FI: 'FG',
  SY: 'SY',
  RL: 'LR',
  values: 'T',
};

export interface HelpContext {
  /** The application's library and its steplibs. */
  order: string[];
  /** The DDM of a view that a data area defines. */
  ddmOfView: (view: string) => Promise<string | undefined>;
}

const failure = (rsp: HelpReply['rsp']): HelpReply => ({
  rsp,
  helpinf: '',
  lines: [],
  startlin: 1,
  vename: '',
  vetype: '',
});
const linesIn = (object: DictionaryObject, kind: Kind) =>
  kind === 'abstract' ? object.abstract : linesOf(object.description);
const naming = (verification?: DictionaryObject) => ({
  vename: verification?.id ?? '',
  vetype: textOf(verification, 'type'),
});

function page(all: string[], kind: Kind, { startlin, whole }: HelpRequest): HelpReply {
  const { lines: count, width } = PAGES[kind];
  const start = Math.max(startlin, 1) - 1;
  const lines = all.slice(start, whole ? undefined : start + count);
  const hasMore = start + lines.length < all.length;
  const helpinf = lines
    .slice(0, count)
    .map((line) => line.slice(0, width).padEnd(width))
    .join('');
  return {
    ...failure(hasMore ? '00' : '03'),
    helpinf,
    lines,
    startlin: hasMore ? start + lines.length + 1 : 1,
  };
}

async function fieldOf(
  dictionary: Dictionary,
  { filename, fieldname = '' }: HelpRequest,
  { ddmOfView }: HelpContext,
): Promise<DictionaryObject | undefined> {
  const [, qualifier = filename ?? DEFAULT_FILE, name] = /^(?:(.+)\.)?(.*)$/.exec(fieldname)!;
  const file =
    dictionary.findReal({ type: 'FI', id: qualifier }) ??
    dictionary.findReal({ type: 'FI', id: (await ddmOfView(qualifier)) ?? '' });
  const fields = file ? dictionary.children(file, 'EL').filter(({ state }) => !state) : [];
  return (
    fields.find(({ id }) => id === name) ??
    fields.find((field) => [...synonymsOf(field).values()].includes(name!))
  );
}

function mapOf(dictionary: Dictionary, member: string, order: string[]): DictionaryObject | undefined {
  const maps = new ProgramIndex(dictionary)
    .named('object', member)
    .filter(({ attributes }) => attributes.type === 'M');
  const placed = maps.filter(({ attributes }) => attributes.library);
  return order.map((library) => bestHit(placed, library)).find(Boolean) ?? maps[0];
}

function verificationHelp(verifications: DictionaryObject[], kind: Kind, request: HelpRequest): HelpReply {
  const { inftype, vename, startlin } = request;
  const fits = (each: DictionaryObject) =>
    inftype === 'T' ? textOf(each, 'type') === 'T' : textOf(each, 'status') === 'A';
  const named = vename ? verifications.findIndex(({ id }) => id === vename) : 0;
  if (named < 0) return failure('FF');
  const [current, next] = verifications
    .slice(named + Number(inftype === 'V' && startlin === 0 && Boolean(vename)))
    .filter(fits);
  if (!current) return failure('04');
  const values = inftype === 'T' ? valuesOf(current) : undefined;
  const reply = page(
    values?.map(({ value, label }) => [value, label].filter(Boolean).join(' ')) ?? linesIn(current, kind),
    kind,
    request,
  );
  const start = Math.max(startlin, 1) - 1;
  return {
    ...reply,
    values: values?.slice(start, start + reply.lines.length),
    ...naming(reply.rsp === '03' ? next : current),
  };
}

export async function helpOf(
  dictionary: Dictionary,
  request: HelpRequest,
  context: HelpContext,
): Promise<HelpReply> {
  const [type, codes] = Object.entries(SUBJECTS).find(([, each]) => each.includes(request.inftype)) ?? [];
  if (!type) return failure('01');
  const kind = codes!.startsWith(request.inftype) ? 'abstract' : 'description';
  if (!['EL', 'VE', 'values'].includes(type)) {
    const id = request.filename ?? '';
    const object = type === 'PR' ? mapOf(dictionary, id, context.order) : dictionary.findReal({ type, id });
    return object ? page(linesIn(object, kind), kind, request) : failure('FF');
  }
  const field = await fieldOf(dictionary, request, context);
  if (!field) return failure('FF');
  const verifications = dictionary.children(field, 'VE').filter(({ state }) => !state);
  if (type !== 'EL') return verificationHelp(verifications, kind, request);
  const lines = [field, ...(kind === 'abstract' ? verifications : [])].flatMap((object) =>
    linesIn(object, kind),
  );
  return { ...page(lines, kind, request), ...naming(verifications[0]) };
}
