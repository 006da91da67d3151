const time = (seconds) =>
  seconds < 1 ? `${(seconds * 1000).toFixed(seconds < 0.01 ? 1 : 0)} ms` : `${seconds.toFixed(1)} s`;
const ratio = (value) => value.toFixed(value < 1 ? 2 : 1);

const beside = (key, base, name) => (figures) =>
  `${time(figures[key])}, ${ratio(figures[key] / figures[base])} times ${name}`;
const thanGrep = (key) => (figures) =>
  `${time(figures[key])}, ${(figures.grep / figures[key]).toFixed(0)} times faster than grep`;
const alone = (key) => (figures) => time(figures[key]);

const listed = (values) =>
  Object.entries(values)
    .map((pair) => pair.join(' '))
    .join(', ');

const rounded = (key, digits) => (figures) =>
  listed(
    Object.fromEntries(Object.entries(figures[key]).map(([name, value]) => [name, value.toFixed(digits)])),
  );

const ROWS = {
  'Objects and lines': ({ objects, lines }) => `${objects}, ${lines}`,
  'Import until XRef answers': beside('import', 'git', 'git'),
  'Its CPU seconds': rounded('importCpu', 0),
  'Import until all views answer': alone('importAll'),
  'Rebuilding all views': beside('rebuild', 'importAll', 'that import'),
  'Reads during the import': (figures) =>
    `${beside('busyRead', 'idleRead', 'idle')(figures)}; ${figures.failedProbes} probes failed`,
  'Peak MiB until then': ({ importPeaks, cliMiB }) => listed({ ...importPeaks, CLI: Math.round(cliMiB) }),
  'Peak MiB of the whole run': ({ peaks }) => listed(peaks),
  'grep -rl': alone('grep'),
  'Who calls X': thanGrep('whoCalls'),
  'The same, with some 1,300 callers': thanGrep('whoCallsHot'),
  'Who updates a field': thanGrep('whoUpdates'),
  'A page of a list': thanGrep('listPage'),
  'Search for a rare word': thanGrep('search'),
  'Seven-level call tree': alone('callTree'),
  'Impact of a DDM': alone('impact'),
  'VERIFY ALL': alone('verify'),
  'Diff of two libraries': alone('diff'),
  'COPY of a library': beside('copy', 'cp', 'cp'),
  "Its growth, of a library's import": ({ copyBytes, importBytes, libraries }) =>
    `${((100 * copyBytes * libraries) / importBytes).toFixed(0)}%`,
  'Saves a second': ({ saves, bareSaves }) =>
    `${saves.toFixed(0)}, ${ratio(saves / bareSaves)} of the bare route`,
  'CPU ms for each save': rounded('saveCpu', 1),
  'The same for the bare route': rounded('bareCpu', 1),
  'From reply to subscriber': (figures) =>
    figures.roundTrip ? beside('delivery', 'roundTrip', 'a round trip')(figures) : '',
  'stowage list': beside('cliList', 'node', 'node'),
};

/** A column for each size. */
export const estateTable = (columns) =>
  Object.entries(ROWS)
    .map(([work, cell]) => `| ${work} | ${columns.map(cell).join(' | ')} |`)
    .join('\n');

export const sizesOf = (text = '10000,100000') => text.split(',').map(Number);
