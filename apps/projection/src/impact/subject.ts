import {
  Problem,
  programName,
  programOfUse,
  type InputOf,
  type Program,
  type StoredObject,
  type UseRow,
} from '@stowage/contracts';
import { findObjects, keyOf, objectSubject } from '@stowage/directory';
import { sql } from '@stowage/event-store';
import { OBJECT_TYPES, xrefLetterOf, type ObjectType } from '@stowage/natural';
import { startingObjects } from '../calls/starting-objects';
import { MessageKeyEntity } from '../lists/message-view';
import { selectAnalysed } from '../references/analyses';
import { runtimeOrders, scopeOf, type Scope } from '../scope/scope';
import { usesOf } from '../uses/extract';
import type { UseQuery } from '../uses/filter';
import { everyUse, mayHold, selectUses } from '../uses/select-uses';
import { usesOfOwn } from '../verify/unused';

/** A dependence on the subject, or on an object that depends on it. */
export interface Link {
  dependant: Program & { library: string };
  via: string;
  usage?: string;
  lines: number[];
  possible?: boolean;
  /** The dependant holds a compiled copy. */
  compiledIn: boolean;
}

export interface Subject {
  label: string;
  /** If it is an object that others can invoke or include. */
  program?: Program;
  links: Link[];
}

type Query = InputOf<'getImpact'>['query'];

export const linkOf = (use: UseRow, compiledIn = true): Link => ({
  dependant: programOfUse(use),
  via: use.kind,
  usage: use.usage || undefined,
  lines: use.lines,
  possible: use.possible,
  compiledIn,
});

/** What a name means in a library: a number is a message; else an object, a DDM, a resource or a field, in that order. */
export async function subjectOf(scope: Scope, { name: written, kind }: Query): Promise<Subject> {
  const name = written.toUpperCase();
  const finders = {
    message: () => message(scope, name),
    object: () => object(scope, name),
    ddm: () => provided(scope, 'V', name),
    resource: () => provided(scope, '9', written),
    field: () => field(scope, name),
  };
  for (const find of kind ? [finders[kind]] : Object.values(finders)) {
    const subject = await find();
    if (subject) return subject;
  }
  throw new Problem(
    'not-found',
    `Library ${scope.library} neither has nor refers to ${kind ? `the ${kind} ` : ''}${written}`,
  );
}

/** The first library of the search order that has such an object. */
async function holderOf(
  { db, order }: Scope,
  name: string,
  type: ObjectType,
): Promise<StoredObject | undefined> {
  const keys = order.map((library) => keyOf({ library, name, type }));
  const found = await findObjects(db, keys);
  return keys.map((key) => found.get(objectSubject(key))).find(Boolean);
}

/** The uses of an item that a library provides; without one, the current library's uses of an item that is missing. */
export async function usesProvidedBy(
  scope: Scope,
  library: string | null | undefined,
  query: UseQuery,
): Promise<UseRow[]> {
  if (library) return usesOfOwn(library === scope.library ? scope : await scopeOf(scope, library), query);
  return (await selectUses(scope, 'using', query)).items;
}

async function object(scope: Scope, name: string): Promise<Subject | undefined> {
  const stored = await holderOf(scope, name, 'P');
  if (stored) {
    const program = { library: stored.library, name, type: xrefLetterOf(stored.type) };
    return { label: programName(program, scope.library), program, links: [] };
  }
  const { items } = await startingObjects(scope, { direction: 'referenced', name, limit: 100 });
  const program = items.find(({ library }) => library !== null) ?? items[0];
  if (program) return { label: programName(program, scope.library), program, links: [] };

  const uses = [];
  for (const kind of ['copycode', 'data-area'] as const)
    uses.push(...(await usesProvidedBy(scope, null, { ...everyUse(kind), name })));
  return uses.length > 0 ? { label: `?:${name}`, links: uses.map((use) => linkOf(use)) } : undefined;
}

async function provided(scope: Scope, type: 'V' | '9', name: string): Promise<Subject | undefined> {
  const holder = await holderOf(scope, name, type);
  const uses = await usesProvidedBy(scope, holder?.library, {
    ...everyUse(type === 'V' ? 'view' : 'resource'),
    name,
  });
  if (!holder && uses.length === 0) return undefined;
  return { label: `${OBJECT_TYPES[type].name} ${name}`, links: uses.map((use) => linkOf(use, type === 'V')) };
}

async function field(scope: Scope, qualified: string): Promise<Subject | undefined> {
  const [name = '', owner] = qualified.split('.').reverse();
  const holder = owner ? await holderOf(scope, owner, 'V') : undefined;
  const query = { ...everyUse('field'), name, owner };
  const uses = holder
    ? await usesProvidedBy(scope, holder.library, query)
    : (await selectUses(scope, 'referenced', query)).items;
  const ddms = [...new Set(uses.map((use) => use.owner!))];
  if (ddms.length > 1)
    throw new Problem(
      'invalid-request',
      `${name} is a field of several DDMs: ask for ${ddms.map((ddm) => `${ddm}.${name}`).join(' or ')}`,
    );
  if (!owner && ddms[0]) return field(scope, `${ddms[0]}.${name}`);
  if (holder && uses.length === 0)
    throw new Problem('not-found', `No program refers to a field ${name} of the DDM ${owner}`);
  return uses.length > 0 ? { label: `field ${qualified}`, links: uses.map((use) => linkOf(use)) } : undefined;
}

async function message({ db, library, order }: Scope, name: string): Promise<Subject | undefined> {
  if (!/^\d{1,4}$/.test(name)) return undefined;
  const number = Number(name);
  const holders = (await db.findBy(MessageKeyEntity, { number })).map((key) => key.library);
  const holderFor = (libraries: string[]) => libraries.find((each) => holders.includes(each));
  const [holder, orderOf] = [holderFor(order), await runtimeOrders(db)];
  const users = holder
    ? [...order, ...orderOf.usersOf(holder).filter((each) => holderFor(orderOf(each)) === holder)]
    : [library];
  const objects = await selectAnalysed(
    db,
    ['refs'],
    sql`library = ANY(${users}) AND ${mayHold({ ...everyUse('error'), name: String(number) })}`,
  );
  const uses = objects.flatMap((each) =>
    usesOf(each, 'error', (use) => use.type === 'U' && use.name === String(number)),
  );
  return holder || uses.length > 0
    ? { label: `message ${number}`, links: uses.map((use) => linkOf(use, false)) }
    : undefined;
}
