// A seeded estate with the mix of pitchalt/IntecoAG.IBS. A library is the same in an estate of any size.
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { WRITERS } from './sources.js';

export const LIBRARY_SIZE = 10_000;

/** Of a thousand objects. */
const MIX = { V: 24, L: 150, A: 126, C: 112, M: 177, N: 121, S: 154, P: 114, T: 22 };
/** Data areas, copycode and calls in one source. */
const MEANS = { P: [5, 3, 5], N: [4, 6, 4], S: [9, 6, 9] };
/** Subprograms that a third of all code calls. */
const HOT_TARGETS = 3;

export const libraryName = (number) => `LIB${number}`;
export const nameOf = (type, number) => `${type}${String(number).padStart(5, '0')}`;

export function randomFrom(seed) {
  let state = seed;
  const next = () => {
    state = (state + 0x6d2b79f5) | 0;
    const mixed = Math.imul(state ^ (state >>> 15), state | 1);
    const more = mixed ^ (mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61));
    return ((more ^ (more >>> 14)) >>> 0) / 2 ** 32;
  };
  const below = (limit) => Math.floor(next() * limit);
  return {
    below,
    pick: (items) => items[below(items.length)],
    /** The first few of a list are taken far more often, as shared copycode and data areas are. */
    favour: (items) => items[Math.floor(next() ** 3 * items.length)],
    /** Many small values and a few large ones. */
    around: (mean) => Math.max(1, Math.round(mean * (0.3 - 0.7 * Math.log(1 - next())))),
  };
}

export function planLibrary(library, size, random) {
  const ofType = Object.fromEntries(
    Object.entries(MIX).map(([type, share]) => [
      type,
      Array.from({ length: Math.round((size * share) / 1000) }, (_, number) => ({
        library,
        type,
        number,
        name: nameOf(type, number),
        mark: `Q${random
          .below(2 ** 32)
          .toString(36)
          .toUpperCase()}Z`,
      })),
    ]),
  );
  const some = (mean, take) => [...new Set(Array.from({ length: random.around(mean) }, take))];
  for (const area of [...ofType.L, ...ofType.A]) {
    area.size = random.around(area.type === 'L' ? 26 : 17);
    if (area.type === 'L' && area.number % 3 === 2)
      Object.assign(area, {
        file: random.pick(ofType.V),
        fields: [...new Set([0, ...some(12, () => random.below(40))])],
      });
  }
  const callable = [...ofType.N, ...ofType.S, ...ofType.M].slice(HOT_TARGETS);
  for (const part of ofType.C)
    Object.assign(part, {
      calls: [random.pick(ofType.N)],
      nested: part.number > 10 && part.number % 2 ? ofType.C[2 * random.below(5)] : undefined,
    });
  for (const [type, [areas, includes, calls]] of Object.entries(MEANS)) {
    for (const object of ofType[type]) {
      Object.assign(object, {
        areas: some(areas, () => random.favour(random.below(2) ? ofType.L : ofType.A)),
        includes: some(includes, () => random.favour(ofType.C)),
        calls: [
          ...some(calls - 1, () => random.pick(random.below(20) ? callable : ofType.P)),
          ...ofType.N.slice(0, HOT_TARGETS).filter(() => random.below(3) === 0),
        ],
      });
    }
  }
  return Object.values(ofType).flat();
}

/** Writes FUSER/LIBRARY/SRC below the folder. Returns its counts, and words that each occur in one source of the first library. */
export function generateEstate(folder, objects, { seed = 1, librarySize = LIBRARY_SIZE } = {}) {
  const estate = { tree: join(folder, 'FUSER'), objects: 0, lines: 0, bytes: 0, rareWords: [] };
  for (let number = 0; number * librarySize < objects; number++) {
    const [random, sources] = [
      randomFrom(seed * 1000 + number),
      join(estate.tree, libraryName(number), 'SRC'),
    ];
    mkdirSync(sources, { recursive: true });
    for (const object of planLibrary(
      libraryName(number),
      Math.min(librarySize, objects - number * librarySize),
      random,
    )) {
      const lines = WRITERS[object.type](object, random);
      const text = `${lines.join('\r\n')}\r\n`;
      writeFileSync(join(sources, `${object.name}.NS${object.type === 'V' ? 'D' : object.type}`), text);
      Object.assign(estate, {
        objects: estate.objects + 1,
        lines: estate.lines + lines.length,
        bytes: estate.bytes + text.length,
      });
      if (number === 0 && object.type === 'P') estate.rareWords.push(object.mark);
    }
  }
  return estate;
}
