import { join } from 'node:path';
import pg from 'pg';
import { expect, onTestFinished } from 'vitest';
import { zipOf } from '../../libs/formats/src/testing/uploads';
import { estateOf } from './estate';
import { filesIn, folderWith } from './files';
import { launch, ROOT } from './stowage';

export const PATIENTLY = { timeout: 60_000 };

export const calling = (name) => `CALLNAT '${name}'\nEND\n`;

/** Programs that call their own name, so that no two have the same bytes. */
export const programs = (library, ...names) =>
  Object.fromEntries(names.map((name) => [`${library}/SRC/${name}.NSP`, calling(name)]));

export const messageFile = (...texts) =>
  ['TEXTS', '0001', '0009', ...texts.map((text, at) => `000${at + 1}E ${text}`), ''].join('\n');

export const settings = (...steplibs) =>
  `<NaturalProperties><SteplibExtensions>${[steplibs.length, ...steplibs].join(';')};</SteplibExtensions></NaturalProperties>`;

/** A Transfer file, from programs given as `{ NAME: what it calls }`. */
export function workFile(library, callsByName) {
  const objects = Object.entries(callsByName).flatMap(([name, calls]) => [
    `*C**${''.padEnd(32)}${library.padEnd(8)}${name.padEnd(32)}F S`,
    `*S**CALLNAT '${calls}'`,
    '*S**END',
  ]);
  return ['*H**ANAT6307', ...objects, '*E', ''].join('\n');
}

/** A report's rows as `STATUS CHANGE NAME`, without the status `done`. */
export const changesOf = ({ rows, error }) =>
  error ?? rows.map(({ status, change, name }) => `${status} ${change} ${name}`.replace('done ', '')).sort();

/** Short ways to sync with a test server, and to see what it then holds. */
export function syncingOf(local) {
  const estate = estateOf(local);
  const { get, objects, texts } = estate;
  const references = async (library) =>
    (await get(`/libraries/${library}/references`, { limit: 1000 })).items;
  const names = async (library) => (await objects(library)).map(({ name }) => name);

  return {
    ...estate,
    names,
    sync: (...args) => local.stowage('sync', ...args),
    synced: async (...args) => changesOf(await local.stowage.json('sync', ...args)),
    calls: async (library) =>
      (await names(library)).length === 0
        ? []
        : (await references(library)).map(({ object, target }) => `${object}>${target}`),
    mirrorOf: async (source) => (await get('/mirrors')).items.find((each) => each.source === source),

    /** A run that the test can watch and signal. */
    start(args, env = {}) {
      const cli = launch(join(ROOT, 'bin/stowage.js'), args, { STOWAGE_HOME: local.home, ...env });
      onTestFinished(() => cli.stop('SIGKILL'));
      return cli;
    },

    /** Keeps a service from appending, until the function that it gives is called. */
    async block(service) {
      const blocker = new pg.Client(local.databaseUrl);
      await blocker.connect();
      onTestFinished(() => blocker.end());
      await blocker.query(`BEGIN; LOCK ${service}.event IN EXCLUSIVE MODE`);
      return () => blocker.query('COMMIT');
    },

    /** All that a library holds, but for who stored it when, and in which system file. */
    async contentsOf(library) {
      const [stored, messages] = [await objects(library), await texts(library)];
      if (stored.length + messages.length === 0) return {};
      const form = (source) => source && [source.hash, source.file, source.externalName];
      const contents = {
        objects: stored.map(({ name, type, saved, cataloged }) => [
          `${name}.${type}`,
          form(saved),
          form(cataloged?.source),
          cataloged?.hasXref,
        ]),
        messages,
        steplibs: (await get(`/libraries/${library}`)).steplibs,
        references: await references(library),
        diagnostics: (await get(`/libraries/${library}/diagnostics`, { limit: 1000 })).items,
      };
      return JSON.parse(JSON.stringify(contents).replace(/(?<=\w):\d+\.\d+/g, ''));
    },

    async exported(library) {
      const folder = folderWith();
      expect((await local.stowage('export', library, folder)).code).toBe(0);
      return filesIn(join(folder, 'Natural-Libraries', library.split(':')[0]));
    },
  };
}

let freshFiles = 0;

/** Imports a tree into a new system file, and expects the libraries in `file` to hold the same. Gives the new file. */
export async function expectAsImported(local, tree, libraries, file) {
  const { put, get, contentsOf } = syncingOf(local);
  const fresh = `9.${++freshFiles}`;
  await put(`/system-files/${fresh}`, {});
  const { body } = await local.api
    .post('/v1/imports')
    .query({ fileName: 'tree.zip', file: fresh })
    .send(zipOf(tree))
    .expect(202);
  await expect
    .poll(() => get(`/imports/${body.id}`, { waitMs: 20_000 }), PATIENTLY)
    .toMatchObject({ status: 'completed' });
  for (const library of libraries)
    expect(await contentsOf(`${library}:${file}`), JSON.stringify(tree)).toEqual(
      await contentsOf(`${library}:${fresh}`),
    );
  return fresh;
}
