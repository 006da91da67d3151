import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';

const ROOT = new URL('../../', import.meta.url);
const PAGES = [
  'README.md',
  ...readdirSync(new URL('docs', ROOT), { recursive: true })
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];

const withoutCodeBlocks = (text) => text.replace(/^ *(`{3,})[^]*?^ *\1/gm, '');

/** As GitHub makes them: a heading that repeats gets a number. */
function anchorsOf(text) {
  const slugs = [...withoutCodeBlocks(text).matchAll(/^#+ +(.+)/gm)].map(([, heading]) =>
    heading
      .trim()
      .toLowerCase()
      .replace(/\]\([^)]*\)|[^\p{L}\p{N} _-]/gu, '')
      .replaceAll(' ', '-'),
  );
  return slugs.map((slug, index) => {
    const earlier = slugs.slice(0, index).filter((other) => other === slug).length;
    return earlier ? `${slug}-${earlier}` : slug;
  });
}

function relativeLinksOf(text) {
  const prose = withoutCodeBlocks(text).replace(/`[^`\n]*`/g, '');
  return [...prose.matchAll(/\]\(([^)\s]+)|^\[[^\]]+\]: +(\S+)/gm)]
    .map(([, inline, defined]) => inline ?? defined)
    .filter((link) => !URL.canParse(link));
}

function leadsSomewhere(link, page) {
  const target = new URL(link, page);
  const file = fileURLToPath(target);
  if (!existsSync(file)) return false;
  if (!target.hash || !file.endsWith('.md')) return true;
  return anchorsOf(readFileSync(file, 'utf8')).includes(decodeURIComponent(target.hash.slice(1)));
}

const brokenLinks = (text, page) => relativeLinksOf(text).filter((link) => !leadsSomewhere(link, page));

test.each(PAGES)('every relative link and anchor in %s leads somewhere', (name) => {
  const page = new URL(name, ROOT);
  expect(brokenLinks(readFileSync(page, 'utf8'), page)).toEqual([]);
});

test('a missing file, image or heading is noticed, but not in code or on the web', () => {
  const text = [
    '[fine](maintenance.md#system-files) [fine](#sets) [fine](https://example.com/gone.md)',
    '[![image](gone.png)](gone.md) [heading](maintenance.md#gone) [here](#gone) `[code](span.md)`',
    '[defined]: gone-too.md',
    '```',
    '[code](block.md)',
    '```',
  ].join('\n');
  expect(brokenLinks(text, new URL('docs/xref.md', ROOT))).toEqual([
    'gone.png',
    'gone.md',
    'maintenance.md#gone',
    '#gone',
    'gone-too.md',
  ]);
});

const textOf = (name) => readFileSync(new URL(name, ROOT), 'utf8');
const sourcesNamedIn = (text) =>
  [...text.matchAll(/`((?:apps|libs|tests|tools)\/[\w./-]+)`/g)].map(([, path]) => path);

test.each(['docs/architecture.md', 'docs/development.md'])('every source that %s names exists', (name) => {
  const paths = sourcesNamedIn(textOf(name));
  expect(paths.length).toBeGreaterThan(10);
  expect(paths.filter((path) => !existsSync(new URL(path, ROOT)))).toEqual([]);
});

test('the code on the development page is that of the files it names', () => {
  const squeezed = (text) => text.replace(/\s+/g, ' ').trim();
  const page = textOf('docs/development.md');
  const files = sourcesNamedIn(page).filter((path) => path.endsWith('.ts'));
  const code = squeezed(files.map(textOf).join('\n'));
  const examples = [...page.matchAll(/```ts\n([^`]+)```/g)].map(([, example]) => squeezed(example));
  expect(examples).not.toEqual([]);
  expect(examples.filter((example) => !code.includes(example))).toEqual([]);
});
