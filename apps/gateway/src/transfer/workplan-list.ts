import { WORKPLAN_CODES, workplanHeader } from '@stowage/commands';
import { Problem, type InputOf, type ReplyOf } from '@stowage/contracts';
import { decodeText } from '@stowage/formats';
import type { Context } from '../direct/context';
import { Workplans } from './workplans';

export async function listWorkplans(
  { library, kinds, description = '', ...filters }: InputOf<'listWorkplans'>['query'],
  { projection, objects, config }: Context,
): Promise<ReplyOf<'listWorkplans'>> {
  const texts = await projection.all('findObjects', {
    query: { ...filters, library: library ?? config.workplanLibrary, types: 'T' },
  });
  const contents = await objects.contents(texts.map(({ saved }) => saved!.hash));
  const items = texts.flatMap(({ name, saved }) => {
    const { hash, encoding, user, at } = saved!;
    const header = workplanHeader(decodeText(contents.get(hash)!, encoding!));
    const isWanted =
      header &&
      (kinds?.includes(WORKPLAN_CODES[header.kind]) ?? true) &&
      header.description.toUpperCase().includes(description.toUpperCase());
    return isWanted ? { name, kind: header.kind, description: header.description, user, at } : [];
  });
  return { library: library ?? config.workplanLibrary, items };
}

export async function checkWorkplan(
  name: string,
  library: string | undefined,
  context: Context,
): Promise<ReplyOf<'checkWorkplan'>> {
  const [workplans, reference] = [
    new Workplans(context),
    { workplan: name, library, location: {}, text: '' },
  ];
  try {
    const { workplan } = await workplans.read(reference);
    if (workplan.kind === 'PROCEDURE') await workplans.resolve({ command: 'execute', procedure: reference });
    return {};
  } catch (error) {
    if (error instanceof Problem && error.code === 'invalid-request') return { error: error.message };
    throw error;
  }
}
