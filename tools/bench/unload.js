// A seeded Transfer file with the figures of a mainframe shop's unload (ShalevYair/MyRepo, natprog-discovery).
import { execFile } from 'node:child_process';
import { closeSync, openSync, readFileSync, statSync, writeSync } from 'node:fs';
import { join } from 'node:path';
import { libraryName, planLibrary, randomFrom } from './estate/generate.js';
import { WRITERS } from './estate/sources.js';
import { untilXrefAnswers } from './import.js';
import { CLI, inScratch, withLocalServer } from './local-server.js';
import { peakMiB } from './memory.js';

const SHOP = { objects: 80_476, libraries: 448, duplicates: 30, badTimes: 14 };
const LETTERS = { P: 'F', C: 'G', A: 'P' };
const SMALLEST_LIBRARY = 50;
/** Every fifth library is a copy of the one before, so two objects in five have a twin. */
const COPY_EVERY = 5;
/** Added to a source of code, so that an object has 222 lines on average. */
const MORE_LINES = 338;
const [TIME, BAD_TIME] = ['201903140915300', '201913450000000'];
const HEBREW = 'לקוח חשבון יתרה תשלום הזמנה תאריך סכום מספר בדיקת עדכון פוליסה סניף'
  .replace(/[א-ת]/g, (letter) => String.fromCharCode(letter.charCodeAt(0) - 0x4f0))
  .split(' ');

function moreCode(random) {
  const words = (count) => Array.from({ length: count }, () => random.pick(HEBREW)).join(' ');
  const forms = [
    () => `* ${words(6)}`,
    () => `COMPRESS '${words(3)}' #I INTO #TEXT`,
    () => `ADD ${random.below(9999)} TO #I     /* ${words(3)}`,
    () => `EXAMINE #TEXT FOR '${words(1)}' GIVING NUMBER #I`,
  ];
  return Array.from({ length: random.around(MORE_LINES) }, () => random.pick(forms)());
}

/** A DDM travels without its title, and without the blanks between its columns. */
const packedFields = (lines) =>
  lines
    .filter((line) => line.startsWith('  1 '))
    .map(
      (line) =>
        ` 1${line.slice(4, 6)}${line.slice(7, 39)}${line[41] === 'N' ? 'N0070' : 'A0200'}N${line[51]}`,
    );

function linesOf(object, random) {
  const lines = WRITERS[object.type](object, random);
  if (object.type === 'V') return packedFields(lines);
  if (!'PNS'.includes(object.type)) return lines;
  return lines.toSpliced(object.type === 'S' ? -2 : -1, 0, ...moreCode(random));
}

function recordsOf(library, { name, type }, lines, time) {
  const [letter, place] = [LETTERS[type] ?? type, library.padEnd(8) + name.padEnd(32)];
  return [
    `*C**${' '.repeat(32)}${place}${letter} S   NN`,
    `*D01NAT8207${letter} ${place}DEV1    DEV1    T001    S`,
    `*D02${' '.repeat(12)}${time}${time}`,
    '*D03MVS/ESA',
    type === 'V' ? '*D040000100001' : '*D04',
    ...lines.map((line) => `*S**${line}`),
  ];
}

/** A few large libraries and many small ones, which together hold exactly `objects`. */
function librarySizes({ objects, libraries }) {
  const random = randomFrom(1);
  const weights = [];
  for (let number = 0; number < libraries; number++)
    weights.push(isCopy(number) ? weights.at(-1) : random.around(30) ** 2);
  const perWeight = (objects - SMALLEST_LIBRARY * libraries) / weights.reduce((sum, each) => sum + each);
  const sizes = weights.map((weight) => SMALLEST_LIBRARY + Math.floor(weight * perWeight));
  sizes[0] += objects - sizes.reduce((sum, each) => sum + each);
  return sizes;
}

const isCopy = (number) => number % COPY_EVERY === COPY_EVERY - 1;

/** Writes the file in windows-1255, which it does not name. `share` is its size beside the shop's. */
export function generateUnload(path, share = 1) {
  const shop = Object.fromEntries(
    Object.entries(SHOP).map(([key, count]) => [key, Math.ceil(count * share)]),
  );
  const file = openSync(path, 'w');
  const write = (records) =>
    writeSync(
      file,
      records.map((record) => `${record.padEnd(Math.ceil(record.length / 12) * 12)}\r\n`).join(''),
      null,
      'latin1',
    );
  let lineCount = 0;
  write([`*H**ANAT8207${TIME}${'MVS/ESA'.padEnd(33)}4CANG     03.7`]);
  for (const [number, size] of librarySizes(shop).entries()) {
    const original = isCopy(number) ? number - 1 : number;
    const [library, random] = [libraryName(number), randomFrom(1000 + original)];
    // The mix is rounded, so a few more are planned.
    const objects = planLibrary(libraryName(original), size + 5, random).slice(0, size);
    for (const [index, object] of objects.entries()) {
      const lines = linesOf(object, random);
      const isLast = index === size - 1;
      write(recordsOf(library, object, lines, isLast && number < shop.badTimes ? BAD_TIME : TIME));
      if (isLast && shop.libraries - number <= shop.duplicates)
        write(recordsOf(library, object, ['* another version', ...lines], TIME));
      lineCount += lines.length;
    }
  }
  write(['*E']);
  closeSync(file);
  return { ...shop, lines: lineCount, bytes: statSync(path).size };
}

async function timedImport(path, env, peakFile) {
  const preload = new URL('estate/report-peak.js', import.meta.url).href;
  const start = performance.now();
  const report = await new Promise((resolve, reject) =>
    execFile(
      process.execPath,
      ['--import', preload, CLI, 'import', path, '--json'],
      { env: { ...env, PEAK_FILE: peakFile }, maxBuffer: Infinity },
      (_, stdout, stderr) =>
        stdout.includes('"totals"') ? resolve(JSON.parse(stdout)) : reject(new Error(stderr)),
    ),
  );
  return { report, start, seconds: secondsSince(start), peak: Math.round(readFileSync(peakFile, 'utf8')) };
}

const secondsSince = (start) => Math.round((performance.now() - start) / 1000);

export function benchUnload([share = '1']) {
  return inScratch((scratch) => {
    const path = join(scratch, 'unload.txt');
    const { objects, libraries, duplicates, lines, bytes } = generateUnload(path, Number(share));
    console.log(
      `${objects} objects in ${libraries} libraries, ${lines} lines, ${Math.round(bytes / 1e6)} MB`,
    );
    return withLocalServer(join(scratch, 'home'), async ({ env, stowage, pids }) => {
      const { report, start, seconds, peak } = await timedImport(path, env, join(scratch, 'peak'));
      const { totals, notes, guessedEncodings } = report;
      console.log(
        `Import: ${seconds} s. Peak of the CLI: ${peak} MiB, of the server so far: ${Math.round(peakMiB(pids.server))} MiB`,
      );
      console.log(
        `${totals.objects.imported} imported, ${totals.files.rejected} rejected, ${notes.length} notes, read as ${guessedEncodings.map(({ encoding }) => encoding)}`,
      );
      if (totals.objects.imported !== objects || totals.files.rejected !== duplicates)
        throw new Error('The import does not account for the file');
      await untilXrefAnswers(stowage, report.libraries.at(-1));
      console.log(
        `XRef answers after ${secondsSince(start)} s. Peak of the server: ${Math.round(peakMiB(pids.server))} MiB`,
      );
    });
  });
}
