const [CONTEXT, UNAVAILABLE] = [150, 503];

/** What each library of a system file holds, as texts that can be compared. Libraries that hold nothing are left out. */
export async function snapshotOf({ url, token }, file) {
  const headers = { authorization: `Bearer ${token}`, 'stowage-consistency': 'latest' };
  async function get(path, query = {}) {
    const response = await fetch(`${url}/v1${path}?${new URLSearchParams(query)}`, { headers });
    const text = await response.text();
    // The views may still be analysing.
    if (response.status === UNAVAILABLE) return get(path, query);
    if (!response.ok) throw new Error(`${path}: ${text}`);
    return text;
  }
  const plain = (text) => (file ? text.replaceAll(`:${file}"`, '"') : text);
  // References are too many to parse.
  async function pages(path, limit) {
    const all = [];
    for (let cursor; all.length === 0 || cursor;) {
      const text = await get(path, { limit, ...(cursor && { cursor }) });
      cursor = /"next":"([^"]+)"/.exec(text.slice(text.lastIndexOf(']')))?.[1];
      all.push(plain(text));
    }
    return all;
  }
  const lines = async (path, shown) =>
    (await pages(path, 1000)).flatMap((page) =>
      JSON.parse(page).items.map((item) => JSON.stringify(shown(item))),
    );

  const snapshot = {};
  for (const { name, steplibs } of JSON.parse(await get('/libraries')).items) {
    if (name.split(':')[1] !== file) continue;
    const path = `/libraries/${encodeURIComponent(name)}`;
    const objects = await lines(`${path}/objects`, ({ name, type, saved, cataloged }) => [
      ...[name, type, saved?.file, saved?.hash],
      ...[cataloged?.source?.hash, cataloged?.source?.externalName, cataloged?.compiled?.hash],
    ]);
    const messages = await lines(`${path}/messages`, ({ number, language, short, long }) => [
      number,
      language,
      short,
      long,
    ]);
    if (objects.length + messages.length === 0) continue;
    snapshot[name.split(':')[0]] = {
      objects,
      messages,
      steplibs: [plain(JSON.stringify(steplibs))],
      references: await pages(`${path}/references`, 200),
      diagnostics: await pages(`${path}/diagnostics`, 1000),
    };
  }
  return snapshot;
}

export const countReferences = (snapshot) =>
  Object.values(snapshot)
    .flatMap(({ references }) => references)
    .reduce((sum, page) => sum + (page.match(/"objectType":/g)?.length ?? 0), 0);

export function differencesOf(synced, fresh) {
  return Object.keys({ ...synced, ...fresh }).flatMap((library) => {
    if (!synced[library] || !fresh[library])
      return `${library} is only in the ${synced[library] ? 'mirror' : 'fresh import'}`;
    return Object.entries(synced[library]).flatMap(([part, own]) => {
      const other = fresh[library][part];
      const at = (own.length > other.length ? own : other).findIndex(
        (_, index) => own[index] !== other[index],
      );
      return at < 0 ? [] : `${library}, ${part}: ${whereUnlike(own[at], other[at])}`;
    });
  });
}

function whereUnlike(own = '', other = '') {
  let at = 0;
  while (own[at] === other[at]) at++;
  const around = (text) => text.slice(Math.max(0, at - CONTEXT), at + CONTEXT);
  return `the mirror has ${around(own)}, a fresh import ${around(other)}`;
}
