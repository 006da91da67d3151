/** Their answers must not change when the unfinished jobs go on. */
const QUESTIONS = [
  ...['COMMON', 'FREIGHT', 'TEST'].map((library) => `/v1/libraries/${library}`),
  ...['FREIGHT', 'TEST', 'DEV', 'QA', 'PROD', 'LOD-DONE'].map(
    (library) => `/v1/libraries/${library}/objects`,
  ),
  '/v1/libraries/TEST/objects/TARIFFN/source',
  '/v1/messages?library=FREIGHT',
  '/v1/dictionary/SY/FREIGHT-APP',
  '/v1/libraries/TEST/calls?direction=referenced',
  '/v1/libraries/FREIGHT/uses?direction=referenced&kind=field&owner=SHIPMENT',
  '/v1/libraries/FREIGHT/findings',
  '/v1/search?text=TARIFFN',
  '/v1/history?library=FREIGHT&limit=1000',
  '/v1/history?library=QA',
  '/v1/libraries/FREIGHT/sets',
  '/v1/libraries/FREIGHT/sets/3',
  '/v1/libraries/FREIGHT/sets/1?owner=BERT',
  '/v1/xref-profile',
  '/v1/promotion-paths',
  '/v1/promotions',
  '/v1/promotions/ARRIVED',
  '/v1/tokens',
  '/v1/access-profiles',
  '/v1/system-files',
  '/v1/transfers?restartFile=cancelled',
];

export async function answersOf(api, jobs) {
  const answers = {};
  const ask = async (path) => (answers[path] = await api.get(path));
  for (const path of QUESTIONS) await ask(path);
  for (const [name, path] of Object.entries(jobs)) {
    await ask(path);
    if (name !== 'failedImport') await ask(`${path}/report`);
  }
  // The logs will grow, so these ask for just the events that there are now.
  for (const log of ['objects', 'messages', 'predict', 'transfer']) {
    const { items } = await api.get(`/v1/events?log=${log}&limit=1000`);
    answers[`/v1/events?log=${log}&limit=${items.at(-1).position}`] = { items };
  }
  return answers;
}
