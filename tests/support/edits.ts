import fc from 'fast-check';
import { messageFile, settings } from './syncing';
import { ddm } from './transfer';

export const LIBRARIES = ['APP', 'BASE'];

// Few names, so that objects often hide, uncover, replace and include each other.
const NAMES = ['AA', 'BB', 'CC', 'DD', 'EE'];
const name = fc.constantFrom(...NAMES);
const SOURCES = {
  NSP: (_, [a, b, c]) =>
    `DEFINE DATA LOCAL USING ${a}\nLOCAL\n1 V VIEW OF ${b}\n2 PRICE\nEND-DEFINE\nRESET #${b}\nINCLUDE ${c}\nINPUT USING MAP '${b}'\nPERFORM DO-${a}\nEND\n`,
  NSN: (_, [a, b]) => `INCLUDE ${a}\nCALLNAT '${b}'\nEND\n`,
  NSS: (_, [a, b]) =>
    `${a < b ? `INCLUDE ${a}` : `DEFINE SUBROUTINE DO-${a}`}\nIGNORE\nEND-SUBROUTINE\nEND\n`,
  NSC: (_, [a, b, c]) => (a === b ? `DEFINE SUBROUTINE DO-${c}\n` : `CALLNAT '${a}'\nINCLUDE ${b}\n`),
  NSL: (_, [a, b]) => `DEFINE DATA LOCAL\n1 #${a} (A8)\n1 W VIEW OF ${b}\n2 PRICE\nEND-DEFINE\n`,
  NSM: (_, [a]) => `DEFINE DATA PARAMETER\n1 #${a} (A8)\nEND-DEFINE\nINPUT #${a}\nEND\n`,
  NSD: (own, [a]) => ddm(own, 12, a.charCodeAt(0)),
};

const of = (weight, verb, fields) => ({
  weight,
  arbitrary: fc.record({ verb: fc.constant(verb), ...fields }),
});
const place = { library: fc.constantFrom(...LIBRARIES), folder: fc.constantFrom('One', 'Two/Deep') };
const [pick, names] = [fc.nat(), fc.tuple(name, name, name)];
const edit = fc.oneof(
  of(8, 'add', { ...place, name, names, extension: fc.constantFrom('NSC', 'NSP', ...Object.keys(SOURCES)) }),
  of(6, 'edit', { pick, names }),
  of(3, 'move', { pick, ...place }),
  of(3, 'rename', { pick, name }),
  of(3, 'delete', { pick }),
  of(1, 'resource', { ...place, name, names }),
  of(2, 'messages', { ...place, language: fc.constantFrom(1, 2), texts: fc.array(name, { maxLength: 3 }) }),
  of(1, 'steplibs', { steplibs: fc.constantFrom(null, [], ['BASE'], ['BASE'], ['APP', 'BASE']) }),
);

/** Trees of one project, each a few edits after the one before. No two files of a tree hold the same object. */
export function treesOf(seed, count) {
  const steps = fc.sample(fc.noBias(fc.array(edit, { minLength: 1, maxLength: 6 })), {
    seed,
    numRuns: count + 4,
  });
  const project = { objects: new Map(), others: new Map([['.natural', { text: settings('BASE') }]]) };
  const trees = steps.map((edits) => {
    for (const each of edits) apply(project, each);
    return filesOf(project);
  });
  return trees.slice(-count);
}

function apply({ objects, others }, { verb, pick = 0, ...given }) {
  const [key, picked] = [...objects][pick % objects.size] ?? [];
  const inLibrary = (path) => `Natural-Libraries/${given.library}/${path}`;
  if (['edit', 'move', 'rename', 'delete'].includes(verb)) objects.delete(key);
  if (verb === 'add' || (picked && ['edit', 'move', 'rename'].includes(verb))) {
    const object = { ...(verb !== 'add' && picked), ...given };
    objects.set(`${object.library} ${object.name} ${object.extension === 'NSD'}`, object);
  }
  if (verb === 'resource')
    others.set(given.library, { path: inLibrary(`Resources/${given.name}.xml`), text: given.names.join() });
  if (verb === 'messages')
    others.set(`${given.library} ${given.language}`, {
      path: inLibrary(`${given.folder}/N0${given.language}APMSL.ERR`),
      text: given.texts.length > 0 && messageFile(...given.texts),
    });
  if (verb === 'steplibs') others.set('.natural', { text: given.steplibs && settings(...given.steplibs) });
}

function filesOf({ objects, others }) {
  return Object.fromEntries([
    // These never change, so they are right only if a sync analyses them again.
    ...NAMES.map((each) => [
      `Natural-Libraries/APP/One/USES${each}.NSP`,
      SOURCES.NSP('', [each, each, each]),
    ]),
    ...[...objects.values()].map(({ library, folder, name, extension, names }) => [
      `Natural-Libraries/${library}/${folder}/${name}.${extension}`,
      SOURCES[extension](name, names),
    ]),
    ...[...others].flatMap(([key, { path = key, text }]) => (text ? [[path, text]] : [])),
  ]);
}

/** What `changeFiles` needs to turn one tree into another. */
export const stepBetween = (from = {}, to) => ({
  ...Object.fromEntries(Object.keys(from).map((path) => [path, null])),
  ...to,
});
