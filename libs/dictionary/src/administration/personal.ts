import { choice, isYes, rowOf, upper, type Maintenance, type MaintenanceFunction } from '../call';
import { conflict, notFound } from '../problems';
import { checkOutputOptions } from '../retrieval/output-options';
import { DEFAULT_PROFILE, personalId } from '../retrieval/profiles';
import { restrictionTests } from '../retrieval/restrictions';
import { blank, itemsOf, listOf, packed, unpacked, withAttributes } from '../store/values';

export const optionKindOf = (type: string) => (type === 'OUTPUT' ? 'output' : 'restrictions');

/** The session's options with those of the command. Without any, they are cleared. */
export function optionsAfter({
  type,
  session,
  parameters,
}: Pick<Maintenance, 'type' | 'session' | 'parameters'>): Record<string, string> {
  const { SAVE, ...given } = parameters;
  const merged = Object.keys(given).length > 0 || SAVE ? { ...session[optionKindOf(type)], ...given } : {};
  return Object.fromEntries(Object.entries(merged).filter(([, value]) => value !== ''));
}

export const setOptions: MaintenanceFunction = (call) => {
  const { main, type, user, access } = call;
  const options = optionsAfter(call);
  const warnings = type === 'OUTPUT' ? checkOutputOptions(options) : (restrictionTests(call, options), []);
  const saves = choice(call, 'SAVE', ['Y', 'N', DEFAULT_PROFILE]) ?? 'N';
  const key = { type: 'PRF', id: saves === 'Y' ? personalId(user) : DEFAULT_PROFILE };
  if (saves !== 'N' && key.id === DEFAULT_PROFILE) access.require('admin');
  if (saves === 'Y' && !main.findReal({ type: 'US', id: key.id }))
    throw conflict(`Saving a profile needs the object USER ${key.id}`);
  const stored = Object.fromEntries(Object.entries(options).filter(([name]) => name !== 'SCAN-VALUE'));
  if (saves !== 'N')
    main.put(withAttributes(main.find(key) ?? blank(key), { [optionKindOf(type)]: packed(stored) }));
  return {
    notes: [
      `${type === 'OUTPUT' ? 'Output options' : 'Restrictions'}: ${packed(options).replaceAll('\n', ', ') || 'none'}`,
    ],
    warnings,
  };
};

export const showProfile: MaintenanceFunction = (call) => {
  const given = upper(call, 'ID');
  const key = { type: 'PRF', id: given ?? call.session.profile ?? personalId(call.user) };
  const profile = call.main.find(key);
  if (given && !profile && given !== DEFAULT_PROFILE) throw notFound(`There is no profile ${given}`);
  const lines = (['restrictions', 'output'] as const).map(
    (kind) =>
      `${kind}: ${
        Object.entries(unpacked(listOf(profile, kind)))
          .map((pair) => pair.join('='))
          .join(', ') || 'none'
      }`,
  );
  return { rows: [rowOf(key, { lines })] };
};

export function workplanOf({ main, user }: Maintenance) {
  const key = { type: 'WPL', id: personalId(user) };
  const plan = main.find(key) ?? blank(key);
  return {
    commands: listOf(plan, 'commands'),
    save: (commands: string[]): void => {
      if (commands.length > 0) main.put(withAttributes(plan, { commands: commands.join('\n') }));
      else main.remove(key);
    },
  };
}

export const plan: MaintenanceFunction = (call) => {
  const { commands: before, save } = workplanOf(call);
  const done = new Set(itemsOf(call.parameters.DONE));
  const kept = isYes(call, 'CLEAR') ? [] : before.filter((command) => !done.delete(command));
  const commands = [...kept, ...itemsOf(call.parameters.ADD)];
  save(commands);
  return {
    rows: commands.map((command) => rowOf({ type: 'WPL', id: personalId(call.user) }, { remark: command })),
    isNumbered: true,
  };
};
