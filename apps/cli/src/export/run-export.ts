import type { StowageClient } from '@stowage/client';
import { Access, resultOf, type Message, type ReplyOf } from '@stowage/contracts';
import { planExport } from '@stowage/formats';
import { isObjectType, splitLibrary } from '@stowage/natural';
import { warn } from '../support/output';
import { writeProject } from './write-project';

export async function runExport(client: StowageClient, library: string, folder: string, replace: boolean) {
  const params = { library };
  const { name, steplibs, others } = await client.call('getLibrary', { params });
  warnOfOthers(others);
  const stored = await client.all('listObjects', { params });
  const sources = stored.flatMap(({ name, type, saved, cataloged }) => {
    const source = saved ?? cataloged?.source;
    return source && isObjectType(type) ? { name, type, ...source } : [];
  });
  const contents = await client.contents(sources.map(({ hash }) => hash));
  const objects = sources.map((source) => ({ ...source, bytes: contents.get(source.hash)! }));
  const { layers } = await client.call('getCaller', {});
  const access = new Access({ layers });
  const readsMessages = access.allows('read', name, 'message');
  if (!access.allows('read', name, 'all'))
    warn('Warning: the types that your profiles exclude are left out.');
  const messages = readsMessages ? await client.all('listMessages', { params }) : [];

  const files = planExport({
    name: splitLibrary(name).name,
    steplibs: steplibs.map((steplib) => splitLibrary(steplib).name),
    objects,
    messageFiles: readsMessages ? await messageFilesOf(client, name, messages) : [],
  });
  const keptProjectFiles = writeProject(folder, files, replace);
  const withoutSource = stored
    .filter(({ saved, cataloged }) => !saved && !cataloged?.source)
    .map(({ name }) => name);
  const resources = objects.filter(({ type }) => type === '9').length;
  return {
    library: name,
    objects: objects.length - resources,
    resources,
    messages: messages.length,
    withoutSource,
    keptProjectFiles,
    result: resultOf({ processed: objects.length + messages.length, rejected: withoutSource.length }),
  };
}

async function messageFilesOf(client: StowageClient, library: string, messages: Message[]) {
  const { items: originals } = await client.call('listMessageFiles', { params: { library } });
  const languages = new Set([...messages, ...originals].map(({ language }) => language));
  return [...languages].map((language) => exportedMessages(language, messages, originals));
}

export function exportedMessages(
  language: number,
  messages: Message[],
  originals: ReplyOf<'listMessageFiles'>['items'],
) {
  const original = originals.find((file) => file.language === language);
  return {
    language,
    messages: messages
      .filter((each) => each.language === language)
      .map(({ number, short, long }) => ({ number, short, long })),
    original: original && { ...original, bytes: Buffer.from(original.base64, 'base64') },
  };
}

export function warnOfOthers(count: number): void {
  if (count > 0)
    warn(
      `Warning: a project has no place for ${count} debug environments, profiles, rules or subfiles. "stowage show --type" prints them.`,
    );
}
