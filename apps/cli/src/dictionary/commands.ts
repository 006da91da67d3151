import { StowageClient } from '@stowage/client';
import { counted, entryName, Problem, type DictionaryKey, type DictionaryObject } from '@stowage/contracts';
import { BUILT_IN } from '@stowage/dictionary';
import type { Command } from 'commander';
import { commaList, pairOf, repeated } from '../support/arguments';
import { connect } from '../support/connect';
import { print } from '../support/output';

interface Changes {
  link?: string[];
  abstract?: string[];
  description?: string;
}

export function addDictionaryCommands(program: Command): void {
  const dictionary = program
    .command('dictionary')
    .description('list, put and purge objects of the dictionary; "stowage predict" has all its functions');
  const ofType = (name: string, description: string) =>
    dictionary
      .command(name)
      .description(description)
      .argument('<type>', 'a code or word, such as PR or SYSTEM', typeOf);

  ofType('list', 'list the objects of a type')
    .argument('[range]')
    .action(async (type: string, id?: string) => {
      const objects = await connect().all('listDictionary', { params: { type }, query: { id } });
      print(objects, () => [...objects.flatMap(objectLines), counted(objects.length, 'object')]);
    });

  ofType('put', 'add an object, or change what is given of it')
    .argument('<id>')
    .argument('[attribute=value...]', 'such as library=DEV or member=ORDER1; an empty value removes one')
    .option('--link <TYPE=ids>', 'its children of a type, in order, separated by commas', repeated)
    .option('--abstract <line>', 'up to 16 times, 30 characters each', repeated)
    .option('--description <text>')
    .action(async (type: string, id: string, attributes: string[], changes: Changes) => {
      const object = await put(connect(), { type, id }, attributes, changes);
      print(object, () => objectLines(object));
    });

  ofType('purge', 'remove an object and the links to it')
    .argument('<id>')
    .action(async (type: string, id: string) => {
      const object = await connect().call('purgeDictionaryObject', { params: { type, id } });
      print(object, () => [`Purged ${BUILT_IN[type]?.word ?? type} ${object.id}`]);
    });
}

/** A code that is not built in may be one that the site has defined. */
function typeOf(text: string): string {
  const upper = text.toUpperCase();
  const type = Object.values(BUILT_IN).find(({ code, word }) => code === upper || word === upper)?.code;
  if (!type && upper.length !== 2) throw new Error(`"${text}": expected a type, such as SY, PR or LS`);
  return type ?? upper;
}

async function put(
  client: StowageClient,
  params: DictionaryKey,
  pairs: string[],
  { link = [], abstract, description }: Changes,
) {
  const before = await client.call('getDictionaryObject', { params }).catch((error: unknown) => {
    if (!(error instanceof Problem) || error.code !== 'not-found') throw error;
  });
  const given = pairs.map(pairOf).map(([name, value]) => [name.toLowerCase(), value] as const);
  const attributes = Object.entries({ ...before?.attributes, ...Object.fromEntries(given) }).filter(
    ([, value]) => value !== '',
  );
  const body = {
    attributes: Object.fromEntries(attributes),
    children: {
      ...before?.children,
      ...Object.fromEntries(link.map(pairOf).map(([type, ids]) => [typeOf(type), commaList(ids)])),
    },
    abstract: abstract ?? before?.abstract,
    description: description ?? before?.description,
  };
  return client.call('putDictionaryObject', { params, body });
}

function objectLines({ attributes, children, abstract, ...key }: DictionaryObject): string[] {
  const facts = [...Object.entries(attributes), ...Object.entries(children)].map(
    ([name, value]) => `${name}=${String(value)}`,
  );
  return [[entryName(key), ...facts].join(' '), ...abstract.map((line) => `  ${line}`)];
}
