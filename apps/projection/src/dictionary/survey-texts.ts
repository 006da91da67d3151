import type { SourceFile, Survey, SurveyedMember } from '@stowage/contracts';
import { headComments } from '@stowage/dictionary';
import { decodeText } from '@stowage/formats';
import { sourceLines, type ObjectType } from '@stowage/natural';
import type { Transport } from '@stowage/platform';

const SOURCES_PER_READ = 500;

export interface Source {
  library: string;
  name: string;
  type: ObjectType;
  source: SourceFile;
}

/** A survey as far as the views have it. The texts of its sources are in the objects service. */
export interface SurveyDraft extends Pick<Survey, 'warnings'> {
  members: (SurveyedMember & { source?: SourceFile })[];
  ddms: Source[];
}

export async function withTexts(
  transport: Transport,
  { members, ddms, warnings }: SurveyDraft,
): Promise<Survey> {
  return {
    members: await mapTexts(transport, members, ({ source, ...member }, text) =>
      source ? { ...member, mode: source.mode, comments: headComments(sourceLines(text)) } : member,
    ),
    ddms: await mapTexts(transport, ddms, ({ library, name }, text) => ({ library, name, text })),
    warnings,
  };
}

async function mapTexts<Item extends { source?: SourceFile }, Result>(
  transport: Transport,
  items: Item[],
  digest: (item: Item, text: string) => Result,
): Promise<Result[]> {
  const results: Result[] = [];
  for (let start = 0; start < items.length; start += SOURCES_PER_READ) {
    const batch = items.slice(start, start + SOURCES_PER_READ);
    const contents = await transport.contentsOf(
      'objects',
      batch.flatMap(({ source }) => source?.hash ?? []),
    );
    for (const item of batch) {
      const { source } = item;
      results.push(digest(item, source ? decodeText(contents.get(source.hash)!, source.encoding!) : ''));
    }
  }
  return results;
}
