import { libraryName, Problem, type MemberChange, type PredictCall } from '@stowage/contracts';
import { isYes, upper } from '@stowage/dictionary';
import { absoluteLibrary, mapScreen, sourceLines } from '@stowage/natural';
import type { Context } from '../direct/context';

function placeOf(
  call: PredictCall,
  side: 'FROM' | 'TO',
  { library }: Context,
): { library: string; name: string } | undefined {
  const [name, given] = [upper(call, `${side}-MEMBER`), upper(call, `${side}-LIBRARY`)];
  if (given && !name) throw new Problem('invalid-request', `${side}-LIBRARY goes with ${side}-MEMBER`);
  const { error } = libraryName.safeParse(given ?? library);
  if (name && error) throw new Problem('invalid-request', `${side}-LIBRARY: ${error.issues[0]!.message}`);
  return name ? { name, library: given ? absoluteLibrary(given, library) : library } : undefined;
}

function screenLines(map: string[]): string[] {
  const screen: string[] = [];
  for (const { row, column, text } of mapScreen(map))
    screen[row - 1] = (screen[row - 1] ?? '').padEnd(column - 1) + text;
  return Array.from(screen, (line = '') => line);
}

/** The call with the source that FROM-MEMBER names as its TEXT. A map gives its screen. */
export async function withImportedText(call: PredictCall, context: Context): Promise<PredictCall> {
  const params = placeOf(call, 'FROM', context);
  if (!params) return call;
  if (call.parameters.TEXT !== undefined)
    throw new Problem('invalid-request', 'Give one of TEXT, FROM-PATH and FROM-MEMBER');
  const query = { namespace: call.type === 'DD' ? 'ddm' : 'object' } as const;
  const [{ type }, { text }] = [
    await context.objects.call('getObject', { params, query }),
    await context.objects.call('getSource', { params, query }),
  ];
  const lines = sourceLines(text ?? '');
  const body = lines.slice(lines.findIndex((line) => /<Natural Source Header/i.test(line)) + 1);
  return {
    ...call,
    parameters: {
      ...call.parameters,
      TEXT: (type === 'M' ? screenLines(lines) : type === 'V' ? lines : body).join('\n'),
    },
  };
}

export const exportedMember = (call: PredictCall, text: string, context: Context): MemberChange[] => {
  const place = placeOf(call, 'TO', context);
  return place ? [{ ...place, type: 'T', text, replaces: isYes(call, 'REPLACE') }] : [];
};

/** Tries all before it changes one. */
export async function changeMembers(changes: MemberChange[], context: Context): Promise<string[]> {
  async function change(
    { library, name, type, text, replaces }: MemberChange,
    { objects, once }: Context,
  ): Promise<string> {
    const retry = once(`member ${library} ${name}`);
    if (text === undefined) {
      const { outcomes, consistencyToken } = await objects.call(
        'deleteObjects',
        { params: { library }, body: { name, types: type } },
        retry,
      );
      const refused = outcomes.find(({ rejected }) => rejected);
      if (refused) throw new Problem('conflict', `${name} in ${library} was not deleted: ${refused.status}`);
      return consistencyToken;
    }
    const body = { type, text, stow: type === 'V', expectedVersion: replaces ? undefined : 0 };
    const reply = await objects
      .call('putObject', { params: { library, name }, body }, retry)
      .catch((error: unknown) => {
        if (replaces || !(error instanceof Problem) || error.code !== 'conflict') throw error;
        throw new Problem(
          'conflict',
          `${name} in ${library} was not written: ${error.message}. REPLACE=Y writes over a member that exists`,
        );
      });
    return reply.consistencyToken;
  }
  for (const each of changes.length > 1 ? changes : []) await change(each, context.with({ dryRun: true }));
  const tokens = [];
  for (const each of changes) tokens.push(await change(each, context));
  return tokens;
}
